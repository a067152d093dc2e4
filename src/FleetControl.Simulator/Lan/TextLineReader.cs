using System.Text;
using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Lan;

/// <summary>Reads lines of text that end in CR. An overlong line is dropped whole.</summary>
internal sealed class TextLineReader : IFrameReader
{
    private const byte Cr = 0x0D;
    private const int MaxLineLength = 256;

    private readonly List<byte> _line = [];

    public static byte[] Wrap(string text) => Encoding.UTF8.GetBytes(text + '\r');

    public static string Unwrap(byte[] frame) => Encoding.Latin1.GetString(frame.AsSpan(..^1));

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (next == Cr)
            {
                if (_line.Count < MaxLineLength)
                {
                    frames.Add([.. _line, Cr]);
                }

                _line.Clear();
            }
            else if (_line.Count < MaxLineLength)
            {
                _line.Add(next);
            }
        }

        return frames;
    }
}
