using System.Text;
using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// Reads frames of STX, text and ETX.
/// Bytes outside a frame are noise, and a new STX abandons an unfinished frame.
/// </summary>
internal sealed class SerialFrameReader : IFrameReader
{
    private const byte Stx = 0x02;
    private const byte Etx = 0x03;
    private const int MaxFrameLength = 256;

    private readonly List<byte> _frame = [];

    public static byte[] Wrap(string text) => [Stx, .. Encoding.Latin1.GetBytes(text), Etx];

    public static string Unwrap(byte[] frame) => Encoding.Latin1.GetString(frame.AsSpan(1..^1));

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (next == Stx || _frame.Count == MaxFrameLength)
            {
                _frame.Clear();
            }

            if (next != Stx && _frame.Count == 0)
            {
                continue;
            }

            _frame.Add(next);
            if (next == Etx)
            {
                frames.Add([.. _frame]);
                _frame.Clear();
            }
        }

        return frames;
    }
}
