using Akka.Actor;
using Akka.Event;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Devices;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Storage;

namespace FleetControl.Actors.Runs;

/// <summary>Follows every open run by the statuses that devices publish, and files each one when it ends.</summary>
internal sealed class RunTrackerActor : ReceiveActor, IWithTimers
{
    /// <summary>A run holds a row per device, so its progress is published at a pace and not for every report.</summary>
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(100);

    /// <summary>A larger run is gone through less often, or its cost would grow with the square of its size.</summary>
    private const int RowsPerTick = 500;

    private static readonly TimeSpan ActionReportDue = QueuedAction.Life + TimeSpan.FromSeconds(45);

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Dictionary<string, DeviceStatus> _statuses = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<RunProgress> _open = [];
    private readonly HashSet<RunProgress> _moved = [];
    private readonly ActorAddresses _switchboard;
    private readonly VenueSource _venue;
    private readonly RunArchive _archive;
    private readonly TimeProvider _clock;
    private long _ticks;
    private bool _hasResumed;

    public RunTrackerActor(ActorAddresses switchboard, VenueSource venue, RunArchive archive, SteadyClock clock)
    {
        (_switchboard, _venue, _archive, _clock) = (switchboard, venue, archive, clock);

        Receive<TrackRun>(follow => Sender.Tell(Begin(follow.Change, isResumed: false)));
        ReceiveAsync<ResumeRuns>(OnResumeAsync);
        Receive<FindRun>(find =>
            Sender.Tell(
                _open.Find(run => run.Change.RunId == find.RunId)?.ToRun(clock.GetUtcNow())
                    ?? (object)new AlreadyAccepted(find.RunId)
            )
        );
        Receive<StatusPublished>(OnStatus);
        Receive<Tick>(OnTick);
        Receive<RunClosed>(closed => Context.Parent.Tell(closed));
        Receive<RepublishAll>(_ => _moved.UnionWith(_open));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private async Task OnResumeAsync(ResumeRuns resume)
    {
        foreach (
            var change in resume.Changes.Where(change => !_open.Exists(run => run.Change.Revision == change.Revision))
        )
        {
            if (await _archive.FindAsync(change.RunId) is null)
            {
                Begin(change, isResumed: true);
            }
            else
            {
                Sender.Tell(new RunClosed(change.Revision));
            }
        }

        _hasResumed = true;
        _statuses.Values.ToList().ForEach(RevealIfLate);
    }

    private Run Begin(Change change, bool isResumed)
    {
        var progress = new RunProgress(change);
        foreach (
            var status in change
                .Request.Parts.SelectMany(order => order.Devices)
                .Select(_statuses.GetValueOrDefault)
                .OfType<DeviceStatus>()
        )
        {
            progress.Report(status);
        }

        if (isResumed)
        {
            progress.GiveUp(
                (_, order) => order.Action is { } action ? Outcome.Unknown(action, "the server restarted") : null
            );
        }

        _open.Add(progress);
        if (_open.Count == 1)
        {
            Timers.StartPeriodicTimer(nameof(Tick), new Tick(), Pace);
        }

        return Publish(progress);
    }

    private void OnStatus(StatusPublished published)
    {
        _statuses[published.Status.Id] = published.Status;
        RevealIfLate(published.Status);
        for (var index = _open.Count - 1; published.IsNews && index >= 0; index--)
        {
            var progress = _open[index];
            if (progress.Report(published.Status))
            {
                _moved.Add(progress);
            }

            if (progress.HasEnded)
            {
                Publish(progress);
            }
        }
    }

    /// <summary>A device that returns after the others have opened has nobody to wait for. Until the runs are resumed, that cannot be told.</summary>
    private void RevealIfLate(DeviceStatus status)
    {
        if (
            _hasResumed
            && status.AwaitsReveal is { } revision
            && !_open.Exists(run => run.Change.Revision == revision && !run.IsRevealed)
        )
        {
            _switchboard.Devices.Tell(new ReleaseShutter(status.Id, revision));
        }
    }

    private void OnTick(Tick _)
    {
        _ticks++;
        foreach (var progress in _open.ToList())
        {
            foreach (var id in progress.Reveal(_statuses.GetValueOrDefault))
            {
                _switchboard.Devices.Tell(new ReleaseShutter(id, progress.Change.Revision));
            }

            if (_ticks % (1 + (progress.Size / RowsPerTick)) == 0)
            {
                Review(progress);
            }
        }

        if (_open.Count == 0)
        {
            Timers.Cancel(nameof(Tick));
        }
    }

    private void Review(RunProgress progress)
    {
        var (fleet, isOverdue) = (_venue.Current.Fleet, _clock.GetUtcNow() > progress.Change.At + ActionReportDue);
        progress.GiveUp(
            (id, order) =>
                fleet.Find(id) is null ? new Outcome(OutcomeState.Offline, "it is no longer in the device list")
                : isOverdue && order.Action is { } action ? Outcome.Unknown(action, "the device never reported")
                : null
        );
        if (progress.HasEnded || _moved.Contains(progress))
        {
            Publish(progress);
        }
    }

    private Run Publish(RunProgress progress)
    {
        var run = progress.ToRun(_clock.GetUtcNow());
        _moved.Remove(progress);
        Context.System.EventStream.Publish(new RunPublished(run));
        if (progress.HasEnded)
        {
            _open.Remove(progress);
            _log.Info(
                "Run {Run} ended {State}: {Applied} of {Devices} applied",
                run.Id,
                Wording.Word(run.State),
                run.Devices.Count(device => device.State == OutcomeState.Applied),
                run.Devices.Length
            );
            _archive.AddAsync(run).PipeTo(Self, success: () => new RunClosed(progress.Change.Revision));
        }

        return run;
    }

    private sealed record Tick;
}
