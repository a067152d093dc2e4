using CsCheck;

namespace FleetControl.Tests.Support;

/// <summary>
/// Property checks in which every case has a fixed seed, so that a run is the same each time and a failure names its
/// case.
/// </summary>
internal static class Seeded
{
    /// <summary>2^64 divided by the golden ratio. It spreads consecutive seeds far apart.</summary>
    private const ulong SeedMultiplier = 0x9E3779B97F4A7C15;

    private const int MaxShortPieceLength = 4;
    private const int MaxLongPieceLength = 256;

    public static void Check(int cases, Action<PCG> property)
    {
        for (var seed = 1u; seed <= cases; seed++)
        {
            try
            {
                property(new PCG(1, seed * SeedMultiplier));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails for seed {seed}: {failure.Message}", failure);
            }
        }
    }

    public static T Draw<T>(this PCG random, Gen<T> generator) => generator.Generate(random, null, out _);

    public static bool OneIn(this PCG random, int count) => random.Next((uint)count) == 0;

    public static T Pick<T>(this PCG random, IReadOnlyList<T> items) => items[(int)random.Next((uint)items.Count)];

    public static List<T> PickSome<T>(this PCG random, IReadOnlyList<T> items, int oneIn = 2) =>
        [.. items.Where(_ => random.OneIn(oneIn))];

    /// <summary>The bytes, cut at random places.</summary>
    public static IEnumerable<byte[]> Split(this PCG random, byte[] bytes)
    {
        var start = 0;
        while (start < bytes.Length)
        {
            var maxLength = random.OneIn(2) ? MaxShortPieceLength : MaxLongPieceLength;
            var length = 1 + (int)random.Next((uint)Math.Min(bytes.Length - start, maxLength));
            yield return bytes[start..(start + length)];
            start += length;
        }
    }
}
