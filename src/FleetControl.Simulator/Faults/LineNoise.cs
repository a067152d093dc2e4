namespace FleetControl.Simulator.Faults;

/// <summary>
/// Random bytes that repeat from run to run. None is printable ASCII: with no checksum in the protocol,
/// noise that spelled a valid response would fail a controller that had done nothing wrong.
/// </summary>
internal sealed class LineNoise(string seed)
{
    private const byte Nul = 0x00;
    private const byte Stx = 0x02;
    private const byte Etx = 0x03;
    private const int MinNonAsciiByte = 0x80;
    private const int MaxNonAsciiCount = 9;
    private const int InitialHash = 17;
    private const int HashMultiplier = 31;

    private readonly Random _random = new(GetStableHash(seed));

    /// <summary>NUL, STX, ETX and a few bytes beyond ASCII, shuffled.</summary>
    public byte[] NextBurst()
    {
        var nonAscii = new byte[_random.Next(1, MaxNonAsciiCount + 1)];
        for (var index = 0; index < nonAscii.Length; index++)
        {
            nonAscii[index] = (byte)_random.Next(MinNonAsciiByte, byte.MaxValue + 1);
        }

        byte[] burst = [Nul, Stx, Etx, .. nonAscii];
        _random.Shuffle(burst);
        return burst;
    }

    // string.GetHashCode differs in every process.
    private static int GetStableHash(string text)
    {
        var hash = InitialHash;
        foreach (var letter in text)
        {
            hash = unchecked((hash * HashMultiplier) + letter);
        }

        return hash;
    }
}
