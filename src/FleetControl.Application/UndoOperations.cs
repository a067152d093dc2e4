using System.Globalization;
using FleetControl.Actors;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Scheduling;
using FleetControl.Storage;

namespace FleetControl.Application;

/// <summary>Takes a run back.</summary>
internal sealed class UndoOperations(FleetQueries queries, FleetView view, FleetGateway gateway, SteadyClock clock)
{
    /// <summary>Stands for the id of the latest run that asked something of a device.</summary>
    public const string Latest = "latest";

    private static readonly TimeSpan DeliveryTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan DeliveryPollInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>Whether it makes sense to offer an undo of this run.</summary>
    public static bool CanUndo(Run run) => WhyNot(run) is null;

    public async Task<Run> UndoAsync(string id, Caller by)
    {
        var run = id == Latest ? await FindLatestAsync() : await queries.RunAsync(id);
        if (WhyNot(run) is { } reason)
        {
            throw new ConflictException(reason);
        }

        return await gateway.SubmitAsync(await PlanAsync(run), by);
    }

    /// <summary>How many devices that are not known to be off an undo of this run would switch off.</summary>
    public async Task<int> CountPowerOffsAsync(string id)
    {
        var request = await PlanAsync(await queries.RunAsync(id));
        return queries.PowerOffs(request.Parts);
    }

    private static string? WhyNot(Run run)
    {
        if (UndoPlanner.IsUndo(run))
        {
            // A second press, or a colleague's, must neither bring the mistake back nor go further back.
            return $"Run {run.Id} is itself an undo, so nothing was changed. To go further back, name the run to undo; "
                + "'fleetctl history' lists them.";
        }

        if (IsJobRun(run) && run.State == RunState.Running)
        {
            return $"Run {run.Id} ({run.Title}) is still going, so nothing was changed. Cancel the job first.";
        }

        return run.Devices.IsEmpty ? $"Run {run.Id} asked nothing of a device, so there is nothing to undo." : null;
    }

    private static bool IsJobRun(Run run) => run.Id.StartsWith(JobRun.IdPrefix);

    private static long RevisionOf(Run change) => long.Parse(change.Id, CultureInfo.InvariantCulture);

    /// <summary>A job's steps are runs of their own, made under the title of the job's run.</summary>
    private static bool IsStepOf(Run job, Run change) =>
        change.By == job.Title
        && change.StartedAt >= job.StartedAt
        && change.StartedAt <= (job.EndedAt ?? DateTimeOffset.MaxValue);

    private static HashSet<long> FindRevisions(Run run, List<Run> recent)
    {
        if (!IsJobRun(run))
        {
            return [RevisionOf(run)];
        }

        return [.. recent.Where(other => IsStepOf(run, other)).Select(RevisionOf)];
    }

    /// <summary>Where the current scene is taken back, the one before it is current again.</summary>
    private static string? FindSceneBefore(HashSet<long> revisions, List<Run> recent)
    {
        var recalls = recent.Where(run => run.Scene is not null).OrderByDescending(RevisionOf).ToList();
        if (recalls.Count == 0 || !revisions.Contains(RevisionOf(recalls[0])))
        {
            return null;
        }

        return recalls.Find(run => !revisions.Contains(RevisionOf(run)))?.Scene;
    }

    private async Task<ChangeRequest> PlanAsync(Run run)
    {
        if (run.State == RunState.Running && !IsJobRun(run))
        {
            await WaitForDeliveryAsync(run);
        }

        var recent = await queries.LatestRunsAsync(RunArchive.MaxRuns);
        var revisions = FindRevisions(run, recent);
        var request = UndoPlanner.Plan(run, revisions, StatusesOf(run));
        return request with { Scene = FindSceneBefore(revisions, recent) };
    }

    /// <summary>
    /// An undo is worked out from the statuses, and those of a change just made may still be on their way.
    /// </summary>
    private async Task WaitForDeliveryAsync(Run run)
    {
        var deadline = clock.GetUtcNow() + DeliveryTimeout;
        while (clock.GetUtcNow() < deadline && !HasReachedAllDevices(view.FindRun(run.Id) ?? run))
        {
            await Task.Delay(DeliveryPollInterval, clock);
        }
    }

    private bool HasReachedAllDevices(Run run)
    {
        var pending = run.Devices.Where(device => device.State == OutcomeState.Pending);
        return pending.All(device => view[device.Id].Desired.Includes(RevisionOf(run)));
    }

    /// <summary>A job counts as a whole.</summary>
    private async Task<Run> FindLatestAsync()
    {
        var recent = await queries.LatestRunsAsync(RunArchive.MaxRuns);
        var latest = recent.Where(run => !IsJobRun(run) && !run.Devices.IsEmpty).MaxBy(RevisionOf);
        if (latest is null)
        {
            throw new InputException("Nothing has been changed yet, so there is nothing to undo.")
            {
                IsNotFound = true,
            };
        }

        return recent.Find(run => IsJobRun(run) && IsStepOf(run, latest)) ?? latest;
    }

    private IEnumerable<DeviceStatus> StatusesOf(Run run)
    {
        var fleet = queries.Venue.Fleet;
        var ids = run.Devices.Select(device => fleet.FindEvenIfRenamed(device.Id)?.Id ?? device.Id);
        return ids.Distinct().Select(id => view[id]);
    }
}
