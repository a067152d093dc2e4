using System.Data.Common;
using Akka.Actor;
using Akka.Event;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Devices;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Storage;

namespace FleetControl.Actors.Runs;

/// <summary>Follows every open run by the statuses that devices publish, and archives each one when it ends.</summary>
internal sealed class RunTrackerActor : ReceiveActor, IWithTimers
{
    /// <summary>A larger run is reviewed less often, or its cost would grow with the square of its size.</summary>
    private const int RowsPerTick = 500;

    /// <summary>A run holds a row per device, so its progress is published per tick, not per status.</summary>
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan ResumeRetryInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ActionReportTimeout = QueuedAction.MaxWait + TimeSpan.FromSeconds(45);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Dictionary<string, DeviceStatus> _statuses = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<RunProgress> _openRuns = [];
    private readonly HashSet<RunProgress> _runsToPublish = [];

    /// <summary>Ended runs by id, until they can be found in the archive.</summary>
    private readonly Dictionary<string, Run> _runsBeingArchived = [];
    private readonly ActorAddresses _addresses;
    private readonly VenueSource _venue;
    private readonly RunArchive _archive;
    private readonly TimeProvider _clock;
    private long _ticks;
    private bool _hasResumed;

    public RunTrackerActor(ActorAddresses addresses, VenueSource venue, RunArchive archive, SteadyClock clock)
    {
        _addresses = addresses;
        _venue = venue;
        _archive = archive;
        _clock = clock;

        Receive<TrackRun>(OnTrackRun);
        ReceiveAsync<ResumeRuns>(OnResumeRunsAsync);
        Receive<FindRun>(OnFindRun);
        Receive<StatusPublished>(OnStatusPublished);
        Receive<Tick>(OnTick);
        Receive<RunClosed>(OnRunClosed);
        Receive<RepublishAll>(OnRepublishAll);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>An action is never sent twice, so after a restart nobody can tell whether it was carried out.</summary>
    private static Outcome? GetOutcomeAfterRestart(string deviceId, ChangePart part) =>
        part.Action is { } action ? Outcome.Unknown(action, "the server restarted") : null;

    /// <returns>Null if the device is still worth waiting for.</returns>
    private static Outcome? GetOutcomeWithoutReport(DeviceSpec? device, ChangePart part, bool isOverdue)
    {
        if (device is null)
        {
            return new Outcome(OutcomeState.Offline, "it is no longer in the device list");
        }

        if (isOverdue && part.Action is { } action)
        {
            return Outcome.Unknown(action, "the device never reported");
        }

        return null;
    }

    /// <summary>The parent passes it on to the ledger.</summary>
    private void OnRunClosed(RunClosed closed)
    {
        _runsBeingArchived.Remove($"{closed.Revision}");
        Context.Parent.Tell(closed);
    }

    private void OnRepublishAll(RepublishAll _) => _runsToPublish.UnionWith(_openRuns);

    private void OnTrackRun(TrackRun track)
    {
        var progress = CreateProgress(track.Change);
        var run = Open(progress);
        Sender.Tell(run);
    }

    /// <summary>A restart would lose the runs that are open, so it tries again while storage is down.</summary>
    private async Task OnResumeRunsAsync(ResumeRuns resume)
    {
        try
        {
            await ResumeAsync(resume);
        }
        catch (DbException)
        {
            Timers.StartSingleTimer(nameof(ResumeRuns), resume, ResumeRetryInterval);
        }
    }

    private async Task ResumeAsync(ResumeRuns resume)
    {
        foreach (var change in resume.Changes)
        {
            var isOpen = _openRuns.Exists(progress => progress.Change.Revision == change.Revision);
            if (isOpen)
            {
                continue;
            }

            var archived = await _archive.FindAsync(change.RunId);
            if (archived is not null)
            {
                OnRunClosed(new RunClosed(change.Revision));
                continue;
            }

            var resumed = CreateProgress(change);
            resumed.EndPending(GetOutcomeAfterRestart);
            Open(resumed);
        }

        _hasResumed = true;
        foreach (var status in _statuses.Values)
        {
            ReleaseShutterIfLate(status);
        }
    }

    private void OnFindRun(FindRun find)
    {
        if (_runsBeingArchived.TryGetValue(find.RunId, out var ended))
        {
            Sender.Tell(ended);
            return;
        }

        var progress = _openRuns.Find(open => open.Change.RunId == find.RunId);
        if (progress is null)
        {
            Sender.Tell(new AlreadyAccepted(find.RunId));
            return;
        }

        Sender.Tell(progress.ToRun(_clock.GetUtcNow()));
    }

    /// <summary>A change's progress, as far as its devices' latest statuses show it.</summary>
    private RunProgress CreateProgress(Change change)
    {
        var progress = new RunProgress(change);
        foreach (var deviceId in change.Request.Parts.SelectMany(part => part.Devices))
        {
            if (_statuses.TryGetValue(deviceId, out var status))
            {
                progress.ApplyStatus(status);
            }
        }

        return progress;
    }

    private Run Open(RunProgress progress)
    {
        _openRuns.Add(progress);
        if (_openRuns.Count == 1)
        {
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
        }

        return Publish(progress);
    }

    private void OnStatusPublished(StatusPublished published)
    {
        var status = published.Status;
        var isFirst = !_statuses.ContainsKey(status.Id);
        _statuses[status.Id] = status;
        ReleaseShutterIfLate(status);
        if (!published.IsNews && !isFirst)
        {
            return;
        }

        // Backwards, as a run that has ended leaves the list.
        for (var index = _openRuns.Count - 1; index >= 0; index--)
        {
            var progress = _openRuns[index];
            var hasChanged = progress.ApplyStatus(status);
            if (hasChanged)
            {
                _runsToPublish.Add(progress);
            }

            if (progress.HasEnded)
            {
                Publish(progress);
            }
        }
    }

    /// <summary>
    /// A device that returns after the others have opened has nobody to wait for. Until the runs are resumed, it is
    /// not known whether they have.
    /// </summary>
    private void ReleaseShutterIfLate(DeviceStatus status)
    {
        if (!_hasResumed || status.AwaitsReveal is not { } revision)
        {
            return;
        }

        var areOthersWaiting = _openRuns.Exists(open => open.Change.Revision == revision && !open.AreShuttersReleased);
        if (!areOthersWaiting)
        {
            _addresses.Devices.Tell(new ReleaseShutter(status.Id, revision));
        }
    }

    private void OnTick(Tick _)
    {
        _ticks++;
        foreach (var progress in _openRuns.ToList())
        {
            ReleaseShuttersIfAllAreReady(progress);
            var ticksPerReview = 1 + (progress.DeviceCount / RowsPerTick);
            if (_ticks % ticksPerReview == 0)
            {
                Review(progress);
            }
        }

        if (_openRuns.Count == 0)
        {
            Timers.Cancel(nameof(Tick));
        }
    }

    private void ReleaseShuttersIfAllAreReady(RunProgress progress)
    {
        var deviceIds = progress.TakeShuttersToRelease(_statuses.GetValueOrDefault);
        foreach (var deviceId in deviceIds)
        {
            _addresses.Devices.Tell(new ReleaseShutter(deviceId, progress.Change.Revision));
        }
    }

    /// <summary>Stops waiting for devices that will never report, and publishes the run if it has changed.</summary>
    private void Review(RunProgress progress)
    {
        var fleet = _venue.Current.Fleet;
        var isOverdue = _clock.GetUtcNow() > progress.Change.At + ActionReportTimeout;
        progress.EndPending((deviceId, part) => GetOutcomeWithoutReport(fleet.Find(deviceId), part, isOverdue));
        if (progress.HasEnded || _runsToPublish.Contains(progress))
        {
            Publish(progress);
        }
    }

    /// <summary>Publishes the run as it stands, and closes it if it has ended.</summary>
    private Run Publish(RunProgress progress)
    {
        var run = progress.ToRun(_clock.GetUtcNow());
        _runsToPublish.Remove(progress);
        Context.System.EventStream.Publish(new RunPublished(run));
        if (progress.HasEnded)
        {
            Close(progress, run);
        }

        return run;
    }

    private void Close(RunProgress progress, Run run)
    {
        _openRuns.Remove(progress);
        _runsBeingArchived[run.Id] = run;
        _log.Info(
            "Run {Run} ended {State}: {Applied} of {Devices} applied",
            run.Id,
            Wording.Word(run.State),
            run.Devices.Count(device => device.State == OutcomeState.Applied),
            run.Devices.Length
        );
        _archive.AddAsync(run).PipeTo(Self, success: () => new RunClosed(progress.Change.Revision));
    }

    /// <summary>Timer: go through the open runs.</summary>
    private sealed record Tick;
}
