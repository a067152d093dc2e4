using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>The numbers behind a run's progress bar.</summary>
/// <param name="Total">At least 1, so that a run without devices can be drawn too.</param>
/// <param name="Ended">The devices that are no longer pending, whether they got there or not.</param>
internal sealed record ProgressBar(int Total, int Applied, int Ended)
{
    public int AppliedPercent => 100 * Applied / Total;

    /// <summary>The share of devices that fell short, rounded up so that one among thousands still shows.</summary>
    public int ShortPercent => (int)Math.Ceiling(100.0 * Ended / Total) - AppliedPercent;

    public static ProgressBar Of(Run run)
    {
        var total = Math.Max(1, run.Devices.Length);
        var applied = run.Devices.Count(device => device.State == OutcomeState.Applied);
        var pending = run.Devices.Count(device => device.State == OutcomeState.Pending);
        return new ProgressBar(total, applied, Ended: total - pending);
    }
}
