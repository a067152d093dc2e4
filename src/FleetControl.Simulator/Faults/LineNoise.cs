namespace FleetControl.Simulator.Faults;

/// <summary>
/// Random bytes that repeat from run to run. None is printable ASCII: with no checksum in the protocol,
/// noise that spelled a valid reply would fail a controller that had done nothing wrong.
/// </summary>
internal sealed class LineNoise(string seed)
{
    // string.GetHashCode differs in every process.
    private readonly Random _random = new(seed.Aggregate(17, (hash, letter) => unchecked((hash * 31) + letter)));

    public byte[] NextBurst()
    {
        byte[] burst =
        [
            0x00,
            0x02,
            0x03,
            .. Enumerable.Range(0, _random.Next(1, 10)).Select(_ => (byte)_random.Next(0x80, 0x100)),
        ];
        _random.Shuffle(burst);
        return burst;
    }
}
