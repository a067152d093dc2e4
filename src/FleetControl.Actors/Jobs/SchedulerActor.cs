using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.Runs;
using FleetControl.Actors.View;
using FleetControl.Domain;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Storage;

namespace FleetControl.Actors.Jobs;

/// <summary>
/// Starts jobs and takes them through their steps. Each transition is on disk before anything is done about it.
/// </summary>
/// <remarks>
/// <code>
/// CatchingUp   wait for the devices -> resume the stored runs -> start what fell due during the outage
///     |
///     v
/// OnSchedule   wait for the next start, or for a reloaded venue -> start what is due -> wait again
/// </code>
/// Operators' commands are taken in both modes. A gap in the calendar, from a sleep, a freeze or a jump of the clock,
/// is an outage too, and is caught up with before anything else is done.
/// </remarks>
internal sealed class SchedulerActor : SnapshottingActor, IWithTimers
{
    /// <summary>How often the calendar is looked at for gaps and corrections.</summary>
    public static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(1);

    private readonly ILoggingAdapter _log = Context.GetLogger();

    /// <summary>Cancels the effect that is under way, by the id of its run.</summary>
    private readonly Dictionary<string, CancellationTokenSource> _effects = [];

    /// <summary>The ids of the runs that wait for another to restore their devices.</summary>
    private readonly HashSet<string> _queuedRuns = [];
    private readonly IActorRef _ledger;
    private readonly Database _database;
    private readonly VenueSource _venue;
    private readonly FleetView _view;
    private readonly JobEffectRunner _effectRunner;
    private readonly TimeProvider _clock;
    private readonly WakeUpTimer _timer;
    private SchedulerState _state = SchedulerState.Empty;
    private Mode _mode = Mode.CatchingUp;
    private DateTimeOffset _nextStart = DateTimeOffset.MaxValue;

    /// <summary>Starts are judged by this reading, as a later one could lie beyond an unseen gap.</summary>
    private DateTimeOffset _lastSeenTime;
    private Venue? _lastSeenVenue;

    /// <summary>The jobs when starts were last judged. A calendar that has changed replaces them.</summary>
    private ImmutableArray<Job> _plannedJobs = [];
    private JobRun? _lastArchivedRun;

    /// <summary>The ids of the runs that the latest outage interrupted or made late.</summary>
    private HashSet<string> _lateRuns = [];

    /// <summary>By device, the late job that is about to power it off. Null until a device asks.</summary>
    private Dictionary<string, string>? _closingJobs;

    public SchedulerActor(
        IActorRef ledger,
        VenueSource venue,
        FleetView view,
        JobEffectRunner effectRunner,
        TimeProvider clock,
        Lease lease,
        Database database
    )
        : base(lease)
    {
        _ledger = ledger;
        _database = database;
        _venue = venue;
        _view = view;
        _effectRunner = effectRunner;
        _clock = clock;
        _timer = new WakeUpTimer(clock, Self);

        Recover<SnapshotOffer>(offer => _state = ((SchedulerSnapshot)offer.Snapshot).State);
        Recover<SchedulerTransitionStored>(stored => _state = _state.After(stored.Transition));
        Recover<RecoveryCompleted>(_ => OnRecoveryCompleted());

        CommandWhenUpToDate<DeviceStarted>(OnDeviceStarted);
        CommandWhenUpToDate<DevicesRecovered>(_ => CatchUp());
        CommandWhenUpToDate<VenueReloaded>(_ => OnVenueReloaded());
        CommandWhenUpToDate<WakeUpTimer.Elapsed>(_ => OnTimerElapsed());
        CommandWhenUpToDate<Tick>(_ => OnTick());
        CommandWhenUpToDate<EffectCompleted>(OnEffectCompleted);
        CommandWhenUpToDate<JobCommand>(OnJobCommand);
        Command<EffectFailed>(OnEffectFailed);
        Command<FindRun>(find => ReplyWithRun(Sender, find.RunId));
        Command<RepublishAll>(_ => RepublishJobs());
    }

    /// <summary>How far the scheduler has come since it started.</summary>
    private enum Mode
    {
        /// <summary>The starts that fell due during the outage have not been dealt with yet.</summary>
        CatchingUp,

        /// <summary>It waits for the next start.</summary>
        OnSchedule,
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => "scheduler";

    protected override IStored Snapshot => new SchedulerSnapshot(_state);

    private DateTimeOffset Now => _clock.GetUtcNow();

    protected override void PostStop()
    {
        _timer.Dispose();
        foreach (var cancellation in _effects.Values)
        {
            cancellation.Cancel();
        }

        base.PostStop();
    }

    /// <summary>
    /// The mark of an archived run may be stored all the same, and then no successor would show its end.
    /// </summary>
    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        if (_lastArchivedRun is not null)
        {
            PublishRun(_lastArchivedRun);
        }

        base.OnPersistFailure(cause, @event, sequenceNr);
    }

    private void OnRecoveryCompleted()
    {
        CommitAll(BackupStart.Plan(_state, _venue.Current, _database.BackupTakenAt, Now));
        Timers.StartSingleTimer(nameof(Tick), new Tick(), TickInterval);
        _view.Recovered.PipeTo(Self, success: () => new DevicesRecovered());
    }

    /// <summary>A message that finds the state out of date is taken again once that has been put right.</summary>
    private void CommandWhenUpToDate<TMessage>(Action<TMessage> handle)
        where TMessage : notnull =>
        Command<TMessage>(message =>
        {
            if (FollowRenames() || FollowClockBack() || FollowClockForward())
            {
                Self.Forward(message);
                return;
            }

            handle(message);
        });

    /// <returns>Whether there were any.</returns>
    private bool FollowRenames()
    {
        var venue = _venue.Current;
        if (ReferenceEquals(venue, _lastSeenVenue))
        {
            return false;
        }

        _lastSeenVenue = venue;
        _closingJobs = null;
        var transition = DeviceRenames.Plan(_state, venue.Fleet);
        Commit(transition);
        return !transition.IsEmpty;
    }

    /// <returns>Whether the clock has gone back past a start.</returns>
    private bool FollowClockBack()
    {
        var transitions = ClockCorrection.Plan(_state, _venue.Current, Now);
        if (transitions.Count == 0)
        {
            return false;
        }

        _log.Warning("The clock has gone back. Starts that lie ahead again are due again, unless they were made");

        // Stored runs must not go on before the outage has been dealt with.
        CommitAll(transitions.Where(transition => _mode == Mode.OnSchedule || transition.Delta is null));
        Self.Tell(new VenueReloaded());
        return true;
    }

    /// <returns>Whether there was a gap in the calendar.</returns>
    private bool FollowClockForward()
    {
        var now = Now;
        var gap = now - _lastSeenTime;
        _lastSeenTime = now;
        if (_mode != Mode.OnSchedule || gap < SteadyClock.MinPause)
        {
            return false;
        }

        CatchUp();
        return true;
    }

    /// <summary>Makes the runs yield to what fell due during an outage, and then deals with those starts.</summary>
    private void CatchUp()
    {
        var resolver = CreateResolver();
        foreach (var run in _state.Runs.Values)
        {
            var delta = resolver.Resume(run);
            if (!delta.Cursor.YieldsTo.SequenceEqual(run.Cursor.YieldsTo))
            {
                CancelEffect(run.Id);
            }

            Commit(new SchedulerTransition { Delta = delta });
        }

        var transition = resolver.Resolve();
        _lateRuns = [.. _state.Runs.Keys, .. transition.Started.Select(run => run.Id)];
        _closingJobs = null;
        Commit(transition, WaitForNextStart);
    }

    /// <summary>A device asks through here, so it learns of a closing before it replays a power-on.</summary>
    private void OnDeviceStarted(DeviceStarted started)
    {
        _closingJobs ??= ImminentPowerOff.FindJobByDevice(GetLateRuns(), _venue.Current, Now);
        _ledger.Forward(started with { ClosingJob = _closingJobs.GetValueOrDefault(started.Device) });
    }

    private IEnumerable<JobRun> GetLateRuns() =>
        _mode == Mode.CatchingUp
            ? new DueStartResolver(_state, _venue.Current, Now).GetUpcomingRuns()
            : _state.Runs.Values.Where(run => _lateRuns.Contains(run.Id));

    private void OnTick()
    {
        // A periodic timer would make up for a freeze with a burst.
        Timers.StartSingleTimer(nameof(Tick), new Tick(), TickInterval);
        _closingJobs = null;
        OnTimerElapsed();
    }

    /// <summary>While it catches up nothing else may start. The catching up reads the latest venue itself.</summary>
    private void OnVenueReloaded()
    {
        if (_mode == Mode.OnSchedule)
        {
            StartDueJobs();
        }
    }

    private void OnTimerElapsed()
    {
        if (_mode != Mode.OnSchedule)
        {
            return;
        }

        if (_lastSeenTime < _nextStart && _plannedJobs == _venue.Current.Jobs)
        {
            _timer.WakeAt(_nextStart);
            return;
        }

        StartDueJobs();
    }

    private void StartDueJobs()
    {
        var transition = CreateResolver().Resolve();
        Commit(transition, WaitForNextStart);
    }

    private DueStartResolver CreateResolver()
    {
        var venue = _venue.Current;
        _plannedJobs = venue.Jobs;
        return new DueStartResolver(_state, venue, _lastSeenTime);
    }

    private void WaitForNextStart()
    {
        _mode = Mode.OnSchedule;
        _nextStart = _venue.Current.Jobs.Min(_state.NextStartOf) ?? DateTimeOffset.MaxValue;
        _timer.WakeAt(_nextStart);
        foreach (var job in _venue.Current.Jobs)
        {
            PublishJob(job.Name);
        }
    }

    private void OnJobCommand(JobCommand command)
    {
        var asker = Sender;
        var decision = Decide(command);
        _log.Info("Job {Job}: {Verb}, by {By}", command.Job, Wording.Word(command.Verb), command.By.Name);
        Commit(decision.Transition, () =>
        {
            PublishJob(command.Job);
            Reply(asker, command.Job, decision);
        });
    }

    private JobDecision Decide(JobCommand command)
    {
        if (_venue.Current.FindJob(command.Job) is not { } job)
        {
            return new JobDecision.Refused($"{command.Job} is no longer in jobs.yaml.");
        }

        return JobControl.Decide(_state, job, command.Verb, command.By, Now);
    }

    private void Reply(IActorRef asker, string job, JobDecision decision)
    {
        switch (decision)
        {
            case JobDecision.Refused refused:
                asker.Tell(new Conflict(refused.Reason));
                break;
            case JobDecision.Repeated repeated:
                ReplyWithRun(asker, repeated.RunId);
                break;
            case JobDecision.RunChanged changed:
                ReplyWithRun(asker, changed.RunId);
                break;
            case JobDecision.ScheduleChanged:
                asker.Tell(_state.StatusOf(job, Now));
                break;
        }
    }

    private void ReplyWithRun(IActorRef asker, string runId)
    {
        if (_state.Runs.TryGetValue(runId, out var run))
        {
            asker.Tell(run.ToRun(Now));
            return;
        }

        asker.Tell(new AlreadyAccepted(runId));
    }

    private void OnEffectCompleted(EffectCompleted completed)
    {
        var isObsolete = _effects.GetValueOrDefault(completed.RunId) != completed.Cancellation;
        if (isObsolete)
        {
            return;
        }

        _effects.Remove(completed.RunId);
        var run = _state.Runs[completed.RunId];
        if (run.State != JobState.Running)
        {
            _lastArchivedRun = run;
            Commit(_state.MarkArchived(run, Now), () => ReportEnd(run));
            return;
        }

        var delta = new JobMachine(run, _venue.Current).Advance(completed.Result, Now);
        Commit(new SchedulerTransition { Delta = delta });
    }

    /// <summary>
    /// An effect that was not cancelled has met a bug. The restart takes every run up again from its stored cursor.
    /// </summary>
    private void OnEffectFailed(EffectFailed failed)
    {
        if (_effects.ContainsValue(failed.Cancellation))
        {
            throw new InvalidOperationException("A job's step failed.", failed.Cause);
        }
    }

    private void ReportEnd(JobRun run)
    {
        var summary = run.ToRecord(Now).Summary ?? "";
        _log.Info("Job {Job}, run {Run}, is {State}. {Summary}", run.Job, run.Id, Wording.Word(run.State), summary);
        PublishJob(run.Job);
        PublishRun(run);
    }

    /// <summary>Stores a transition, unless it is empty, and only then applies it and goes on.</summary>
    private void Commit(SchedulerTransition transition, Action? afterwards = null)
    {
        if (transition.IsEmpty)
        {
            afterwards?.Invoke();
            return;
        }

        Store(new SchedulerTransitionStored(transition), _ =>
        {
            Apply(transition);
            afterwards?.Invoke();
        });
    }

    private void CommitAll(IEnumerable<SchedulerTransition> transitions)
    {
        foreach (var transition in transitions)
        {
            Commit(transition);
        }
    }

    private void Apply(SchedulerTransition transition)
    {
        var before = _state;
        _state = _state.After(transition);
        _closingJobs = null;
        SaveSnapshotIfDue();

        if (transition.Renamed is not null)
        {
            RestartEffects();
        }

        foreach (var run in transition.Started)
        {
            ContinueRun(run.Id, before);
        }

        if (transition.Delta is { } delta)
        {
            ContinueRun(delta.RunId, before);
        }

        ReviewQueue();
    }

    private void RestartEffects()
    {
        foreach (var runId in _effects.Keys.ToList())
        {
            CancelEffect(runId);
            StartEffect(_state.Runs[runId]);
        }
    }

    /// <summary>A run that has to wait drops the reading that it began, and reads again when it is its turn.</summary>
    private void ReviewQueue()
    {
        foreach (var run in _state.Runs.Values)
        {
            var mustWait = RestoreQueue.FindBlocker(_state, run) is not null;
            if (mustWait && _effects.ContainsKey(run.Id))
            {
                CancelEffect(run.Id);
                _queuedRuns.Add(run.Id);
                PublishJob(run.Job);
            }
            else if (!mustWait && _queuedRuns.Remove(run.Id))
            {
                ContinueRun(run.Id, _state);
            }
        }
    }

    /// <summary>An effect that is under way goes on if the run is still in the same phase.</summary>
    private void ContinueRun(string runId, SchedulerState before)
    {
        var run = _state.Runs[runId];
        var isInSamePhase = before.Runs.TryGetValue(runId, out var earlier) && earlier.Cursor.Phase == run.Cursor.Phase;
        if (!isInSamePhase)
        {
            CancelEffect(runId);
        }

        if (!_effects.ContainsKey(runId))
        {
            StartEffect(run);
        }

        PublishJob(run.Job);

        // A run is shown as ended only once its report can be fetched.
        if (run.State == JobState.Running)
        {
            PublishRun(run);
        }
    }

    private void StartEffect(JobRun run)
    {
        if (RestoreQueue.FindBlocker(_state, run) is not null)
        {
            _queuedRuns.Add(run.Id);
            return;
        }

        var cancellation = new CancellationTokenSource();
        _effects[run.Id] = cancellation;
        var effect = new JobMachine(run, _venue.Current).GetNextEffect();
        _effectRunner
            .RunAsync(run, effect, cancellation.Token)
            .PipeTo(
                Self,
                success: result => new EffectCompleted(run.Id, cancellation, result),
                failure: cause => new EffectFailed(cancellation, cause)
            );
    }

    private void CancelEffect(string runId)
    {
        if (_effects.Remove(runId, out var cancellation))
        {
            cancellation.Cancel();
        }
    }

    private void RepublishJobs()
    {
        foreach (var job in _venue.Current.Jobs)
        {
            PublishJob(job.Name);
            if (_state.FindRunning(job.Name) is { } run)
            {
                PublishRun(run);
            }
        }
    }

    private void PublishJob(string job) =>
        Context.System.EventStream.Publish(new JobPublished(_state.StatusOf(job, Now)));

    /// <summary>A start that was not made has no steps, and is not shown as a run.</summary>
    private void PublishRun(JobRun run)
    {
        if (!run.Plan.Steps.IsEmpty)
        {
            Context.System.EventStream.Publish(new RunPublished(run.ToRun(Now)));
        }
    }

    /// <summary>Every device has published a status since the start.</summary>
    private sealed record DevicesRecovered;

    /// <summary>Timer: look at the calendar.</summary>
    private sealed record Tick;

    /// <summary>An effect is done. Its cancellation source tells it from a later effect of the same run.</summary>
    private sealed record EffectCompleted(string RunId, CancellationTokenSource Cancellation, JobEffectResult Result);

    /// <summary>An effect has thrown, or was cancelled.</summary>
    private sealed record EffectFailed(CancellationTokenSource Cancellation, Exception Cause);
}
