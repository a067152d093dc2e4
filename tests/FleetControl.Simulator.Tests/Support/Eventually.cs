using System.Diagnostics;

namespace FleetControl.Simulator.Tests.Support;

/// <summary>Waits for something that happens on another thread.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    public static async Task HoldsAsync(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(2));
        while (!condition())
        {
            Assert.True(waited.Elapsed < Timeout, "The condition never came true.");
            await poll.WaitForNextTickAsync();
        }
    }
}
