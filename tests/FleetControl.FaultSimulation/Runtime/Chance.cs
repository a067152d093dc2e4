using System.Reflection;
using Akka.Util;

namespace FleetControl.FaultSimulation.Runtime;

/// <summary>Draws from the seed.</summary>
internal static class Chance
{
    private const BindingFlags Hidden = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static TimeSpan Milliseconds(this Random random, int min, int max) =>
        TimeSpan.FromMilliseconds(random.Next(min, max + 1));

    public static TimeSpan Seconds(this Random random, int min, int max) =>
        random.Milliseconds(min * (int)TimeSpan.MillisecondsPerSecond, max * (int)TimeSpan.MillisecondsPerSecond);

    /// <summary>
    /// Seeds the jitter of polls, retries and Akka's back-off on this thread. Neither generator has a public way to do
    /// that, so a version of .NET or Akka that renames these fields makes this throw.
    /// </summary>
    public static void SeedSharedGenerators(this Random random)
    {
        var akka = (ThreadLocal<Random>)GetStatic(typeof(ThreadLocalRandom), "_rng");
        akka.Value = new Random(random.Next());

        // The thread's generator is made on first use.
        _ = Random.Shared.Next();
        var shared = GetStatic(Random.Shared.GetType(), "t_random");
        foreach (var word in (string[])["_s0", "_s1", "_s2", "_s3"])
        {
            shared.GetType().GetField(word, Hidden)!.SetValue(shared, (ulong)random.NextInt64());
        }
    }

    private static object GetStatic(Type type, string field) => type.GetField(field, Hidden)!.GetValue(null)!;
}
