using System.Diagnostics;

namespace FleetControl.Simulator.Tests.Support;

internal static class Eventually
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static async Task HoldsAsync(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(2));
        while (!condition())
        {
            Assert.True(waited.Elapsed < Patience, "The condition never came true.");
            await poll.WaitForNextTickAsync();
        }
    }
}
