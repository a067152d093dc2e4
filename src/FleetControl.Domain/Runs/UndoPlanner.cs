using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;

namespace FleetControl.Domain.Runs;

/// <summary>
/// Works out the change that takes a run back, from what each device remembers of its desired values.
/// </summary>
internal static class UndoPlanner
{
    private const string TitlePrefix = "undo run ";

    public static bool IsUndo(Run run) => run.Title.StartsWith(TitlePrefix, StringComparison.Ordinal);

    /// <param name="revisions">The changes to take back: the run's own, or the steps of a job's run.</param>
    /// <param name="statuses">Of the run's devices.</param>
    public static ChangeRequest Plan(Run run, IReadOnlySet<long> revisions, IEnumerable<DeviceStatus> statuses)
    {
        var parts = statuses
            .Select(status => new DeviceUndo(status, revisions))
            .GroupBy(undo => undo.GroupingKey)
            .Select(alike => alike.First().ToPart([.. alike.Select(undo => undo.Device)]));
        return new ChangeRequest($"{TitlePrefix}{run.Id}: {run.Title}", [.. parts]);
    }
}
