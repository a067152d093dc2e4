using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Christie;

/// <summary>Reads messages from one bracket to the other. A second opening bracket discards what came before.</summary>
internal sealed class ChristieFrameReader : IFrameReader
{
    private const int MaxMessageLength = 256;

    private readonly List<byte> _message = [];

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            var isEscaped = _message is [.., (byte)'\\'];
            if (next == '(' && !isEscaped)
            {
                _message.Clear();
                _message.Add(next);
            }
            else if (next == ')' && !isEscaped && _message.Count > 0)
            {
                frames.Add([.. _message, next]);
                _message.Clear();
            }
            else if (_message.Count == MaxMessageLength)
            {
                _message.Clear();
            }
            else if (_message.Count > 0)
            {
                _message.Add(next);
            }
        }

        return frames;
    }
}
