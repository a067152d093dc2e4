namespace FleetControl.Simulator.AnalogWay;

/// <summary>Digits, then one or two command characters. Nothing ends a frame, so only the model's table tells how many.</summary>
internal sealed class ScalerFrames(IReadOnlySet<char> prefixes) : IFrameReader
{
    private const int MostDigits = 16;

    private readonly List<byte> _frame = [];
    private bool _awaitsSecondLetter;

    public IReadOnlyList<byte[]> Read(ReadOnlySpan<byte> bytes)
    {
        List<byte[]> frames = [];
        foreach (var next in bytes)
        {
            if (!_awaitsSecondLetter && char.IsAsciiDigit((char)next))
            {
                if (_frame.Count < MostDigits)
                {
                    _frame.Add(next);
                }

                continue;
            }

            _frame.Add(next);
            _awaitsSecondLetter = !_awaitsSecondLetter && prefixes.Contains((char)next);
            if (!_awaitsSecondLetter)
            {
                frames.Add([.. _frame]);
                _frame.Clear();
            }
        }

        return frames;
    }
}
