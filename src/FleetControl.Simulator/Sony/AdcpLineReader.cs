using System.Text;
using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Sony;

/// <summary>Reads lines that end in CR LF. An overlong line is dropped whole.</summary>
internal sealed class AdcpLineReader : IFrameReader
{
    private const string LineEnd = "\r\n";
    private const int MaxLineLength = 512;

    private readonly List<byte> _line = [];
    private byte _previous;

    public static byte[] Wrap(string text) => Encoding.ASCII.GetBytes(text + LineEnd);

    public static string Unwrap(byte[] frame) => Encoding.Latin1.GetString(frame)[..^LineEnd.Length];

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            var endsLine = _previous == LineEnd[0] && next == LineEnd[1];
            _previous = next;
            if (_line.Count <= MaxLineLength)
            {
                _line.Add(next);
            }

            if (!endsLine)
            {
                continue;
            }

            if (_line.Count <= MaxLineLength)
            {
                frames.Add([.. _line]);
            }

            _line.Clear();
        }

        return frames;
    }
}
