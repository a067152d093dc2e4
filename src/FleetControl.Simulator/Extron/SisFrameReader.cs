using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Extron;

/// <summary>
/// Reads commands of the Simple Instruction Set. A short one ends with its first character that is no digit or star.
/// A long one runs from Escape or W to CR or a bar. Every byte is part of a frame, as it may belong to a password.
/// </summary>
internal sealed class SisFrameReader : IFrameReader
{
    public const char Escape = '\u001B';

    private const int MaxFrameLength = 128;

    private readonly List<byte> _frame = [];

    public static bool StartsLongCommand(char first) => first is Escape or 'W' or 'w';

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            _frame.Add(next);
            if (EndsFrame((char)next) || _frame.Count == MaxFrameLength)
            {
                frames.Add([.. _frame]);
                _frame.Clear();
            }
        }

        return frames;
    }

    private bool EndsFrame(char next)
    {
        if (StartsLongCommand((char)_frame[0]))
        {
            return next is '\r' or '|';
        }

        return !char.IsAsciiDigit(next) && next != '*';
    }
}
