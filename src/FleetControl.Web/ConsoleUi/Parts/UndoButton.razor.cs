using System.Globalization;
using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Storage;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The button that takes a run back. It asks first where that switches off several devices.</summary>
public partial class UndoButton
{
    [Parameter]
    public string RunId { get; set; } = "";

    [Inject]
    private UndoOperations Undo { get; set; } = null!;

    [Inject]
    private FleetQueries Queries { get; set; } = null!;

    [Inject]
    private FleetView View { get; set; } = null!;

    [Inject]
    private ConsoleSession Session { get; set; } = null!;

    private static bool IsStepOf(Run job, Run change) =>
        change.By == job.Title && change.StartedAt >= job.StartedAt && change.StartedAt <= job.EndedAt;

    private Task UndoAsync() =>
        Session.ExecuteAsync(async _ =>
        {
            var run = await Queries.RunAsync(RunId);
            var powerOffs = await CountPowerOffsAsync(run);
            await Session.StartRunAsync(caller => Undo.UndoAsync(run.Id, caller), powerOffs);
        });

    private async Task<int> CountPowerOffsAsync(Run run)
    {
        var changes = await FindChangesAsync(run);
        var revisions = changes.Select(change => long.Parse(change.Id, CultureInfo.InvariantCulture)).ToHashSet();
        var statuses = Queries.Venue.Fleet.Devices.Select(device => View[device.Id]);
        return Queries.PowerOffs(UndoPlanner.Plan(run, revisions, statuses).Parts);
    }

    /// <summary>The run itself, or the steps of a job's run.</summary>
    private async Task<List<Run>> FindChangesAsync(Run run)
    {
        if (!run.Id.StartsWith(JobRun.IdPrefix))
        {
            return [run];
        }

        var recent = await Queries.LatestRunsAsync(RunArchive.MaxRuns);
        return recent.FindAll(other => IsStepOf(run, other));
    }
}
