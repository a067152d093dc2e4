using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.BenQ;

/// <summary>Reads commands that end in # or CR: the LAN needs no CR. An overlong one is dropped.</summary>
internal sealed class BenQFrameReader : IFrameReader
{
    private const byte Cr = 0x0D;
    private const byte Hash = (byte)'#';
    private const int MaxCommandLength = 256;

    private readonly List<byte> _command = [];

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (next != Cr && _command.Count < MaxCommandLength)
            {
                _command.Add(next);
            }

            if (next is not (Cr or Hash))
            {
                continue;
            }

            if (_command.Count is > 0 and < MaxCommandLength)
            {
                frames.Add([.. _command]);
            }

            _command.Clear();
        }

        return frames;
    }
}
