using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FleetControl.Tests.Support;

/// <summary>Waits on a condition. The time-out only turns a hang into a failure.</summary>
internal static class Eventually
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(60);

    private const int MinIntervalMilliseconds = 10;
    private const int MaxIntervalMilliseconds = 100;

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        True(() => Task.FromResult(condition()), what);

    public static async Task True(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = ""
    )
    {
        var waited = Stopwatch.StartNew();
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(MinIntervalMilliseconds));
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Timeout, $"Never became true: {what}");
            await timer.WaitForNextTickAsync();

            var tenthOfWait = waited.ElapsedMilliseconds / 10;
            var interval = Math.Clamp(tenthOfWait, MinIntervalMilliseconds, MaxIntervalMilliseconds);
            timer.Period = TimeSpan.FromMilliseconds(interval);
        }
    }
}
