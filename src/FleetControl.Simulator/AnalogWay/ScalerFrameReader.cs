using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>
/// Reads frames of digits and then one or two command characters.
/// Nothing ends a frame, so only the model's table tells how many characters to expect.
/// </summary>
/// <param name="prefixes">The first letters of the two-letter commands.</param>
internal sealed class ScalerFrameReader(IReadOnlySet<char> prefixes) : IFrameReader
{
    private const int MaxDigits = 16;

    private readonly List<byte> _frame = [];
    private bool _awaitsSecondLetter;

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (!_awaitsSecondLetter && char.IsAsciiDigit((char)next))
            {
                AddDigit(next);
                continue;
            }

            _frame.Add(next);
            if (!_awaitsSecondLetter && prefixes.Contains((char)next))
            {
                _awaitsSecondLetter = true;
                continue;
            }

            frames.Add([.. _frame]);
            _frame.Clear();
            _awaitsSecondLetter = false;
        }

        return frames;
    }

    private void AddDigit(byte digit)
    {
        if (_frame.Count < MaxDigits)
        {
            _frame.Add(digit);
        }
    }
}
