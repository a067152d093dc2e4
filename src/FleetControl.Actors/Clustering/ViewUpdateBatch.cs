using FleetControl.Actors.Devices;
using FleetControl.Actors.Health;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Runs;

namespace FleetControl.Actors.Clustering;

/// <summary>What one node's actors have published since its last batch.</summary>
/// <param name="Number">Counts up, so that a loss is noticed.</param>
internal sealed record ViewUpdateBatch(
    long Number,
    ImmutableArray<StatusPublished> Devices,
    ImmutableArray<RunPublished> Runs,
    ImmutableArray<JobPublished> Jobs,
    AlertsPublished? Alerts
)
{
    /// <summary>In the order in which they are to be published.</summary>
    public IEnumerable<IPublished> ToEvents()
    {
        var events = Devices.Concat<IPublished>(Jobs).Concat(Runs);
        return Alerts is null ? events : events.Append(Alerts);
    }
}
