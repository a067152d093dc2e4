using FleetControl.Domain.Runs;

namespace FleetControl.Web.ConsoleUi;

/// <summary>Puts a redraw off while a large run needs the processor, but never for long.</summary>
internal static class RedrawPause
{
    /// <summary>A smaller run leaves the processor time to draw.</summary>
    public const int MinDevices = 200;

    /// <summary>With the interval between two redraws, a page is at most a second behind.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMilliseconds(750);

    /// <summary>The end is noticed at the next check, so the reply to a recall mostly leaves first.</summary>
    public static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(125);

    public static async Task WaitAsync(Func<IEnumerable<Run>> listRuns, TimeProvider clock, CancellationToken left)
    {
        var start = clock.GetTimestamp();
        while (clock.GetElapsedTime(start) < Limit && listRuns().Any(IsLargeAndRunning))
        {
            await Task.Delay(CheckInterval, clock, left);
        }
    }

    private static bool IsLargeAndRunning(Run run) => run.State == RunState.Running && run.Devices.Length >= MinDevices;
}
