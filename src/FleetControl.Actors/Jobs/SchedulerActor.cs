using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.Runs;
using FleetControl.Actors.View;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.Jobs;

/// <summary>Starts jobs and takes them through their steps. Each move is on disk before anything is done about it.</summary>
internal sealed class SchedulerActor : SnapshottingActor
{
    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Dictionary<string, CancellationTokenSource> _errandOf = [];
    private readonly VenueSource _venue;
    private readonly JobEffectRunner _errands;
    private readonly TimeProvider _clock;
    private readonly WakeUpTimer _alarm;
    private SchedulerState _agenda = SchedulerState.Empty;

    /// <summary>Null until the starts that fell due during the outage have been dealt with.</summary>
    private DateTimeOffset? _nextStart;

    public SchedulerActor(
        IActorRef ledger,
        VenueSource venue,
        FleetView view,
        JobEffectRunner errands,
        TimeProvider clock,
        Lease lease
    )
        : base(lease)
    {
        (_venue, _errands, _clock, _alarm) = (venue, errands, clock, new WakeUpTimer(clock, Self));

        Recover<SnapshotOffer>(offer => _agenda = ((SchedulerSnapshot)offer.Snapshot).State);
        Recover<SchedulerTransitionStored>(moved => _agenda = _agenda.After(moved.Transition));
        Recover<RecoveryCompleted>(_ =>
        {
            SpareLamps(ledger);
            view.Recovered.PipeTo(Self, success: () => new Recovered());
        });

        Command<DeviceStarted>(started => ledger.Forward(started));
        Command<Recovered>(OnRecovered);
        Command<Resumed>(_ => StartDue());
        Command<VenueReloaded>(OnVenueReloaded);
        Command<WakeUpTimer.Elapsed>(_ => OnRing());
        Command<ErrandDone>(OnErrandDone);
        Command<ErrandFailed>(OnErrandFailed);
        Command<JobCommand>(OnCommand);
        Command<FindRun>(find => Sender.Tell(Find(find.RunId)));
        Command<RepublishAll>(_ =>
            _venue.Current.Jobs.ToList().ForEach(job => Publish(job.Name, _agenda.RunningOf(job.Name)))
        );
    }

    public override string PersistenceId => "scheduler";

    protected override IStored Snapshot => new SchedulerSnapshot(_agenda);

    private DateTimeOffset Now => _clock.GetUtcNow();

    protected override void PostStop()
    {
        _alarm.Dispose();
        _errandOf.Values.ToList().ForEach(errand => errand.Cancel());
        base.PostStop();
    }

    /// <summary>A device that starts reaches the ledger through here, so it hears of this before it replays a power-on.</summary>
    private void SpareLamps(IActorRef ledger)
    {
        foreach (var run in new DueStartResolver(_agenda, _venue.Current, Now).Ahead())
        {
            if (new ImminentPowerOff(run, _venue.Current, Now).SparingLamps() is { } proposal)
            {
                ledger.Tell(new SubmitChange(proposal, new Caller($"job {run.Job}")), ActorRefs.NoSender);
            }
        }
    }

    private void OnRecovered(Recovered _)
    {
        var starts = new DueStartResolver(_agenda, _venue.Current, Now);
        foreach (var run in _agenda.Runs.Values)
        {
            Move(new SchedulerTransition { Delta = starts.Resuming(run) });
        }

        // As a command it waits for those moves, and other commands wait for its own. A deferred handler holds none back.
        Self.Tell(new Resumed());
    }

    /// <summary>Until the devices are back and the runs resumed, nothing may start. The catching up reads the venue as it is by then.</summary>
    private void OnVenueReloaded(VenueReloaded _)
    {
        if (_nextStart is not null)
        {
            StartDue();
        }
    }

    private void OnRing()
    {
        if (Now >= _nextStart)
        {
            StartDue();
        }
        else if (_nextStart is { } nextStart)
        {
            _alarm.At(nextStart);
        }
    }

    private void StartDue() => Move(new DueStartResolver(_agenda, _venue.Current, Now).Move(), () =>
        {
            _nextStart = _venue.Current.Jobs.Min(_agenda.NextStartOf) ?? DateTimeOffset.MaxValue;
            _alarm.At(_nextStart.Value);
            _venue.Current.Jobs.ToList().ForEach(job => Publish(job.Name));
        });

    private void OnCommand(JobCommand command)
    {
        var asker = Sender;
        var (move, runId, conflict) = _venue.Current.FindJob(command.Job) is { } job
            ? JobControl.Decide(_agenda, job, command.Verb, command.By.Name, command.By.Key, Now)
            : (new SchedulerTransition(), null, $"{command.Job} is no longer in jobs.yaml.");
        _log.Info("Job {Job}: {Verb}, by {By}", command.Job, Wording.Word(command.Verb), command.By.Name);
        Move(move, () =>
        {
            Publish(command.Job);
            asker.Tell(
                conflict is not null ? new Conflict(conflict)
                : runId is null ? StatusOf(command.Job)
                : Find(runId)
            );
        });
    }

    private object Find(string runId) =>
        _agenda.Runs.TryGetValue(runId, out var run) ? run.ToRun(Now) : new AlreadyAccepted(runId);

    private void OnErrandDone(ErrandDone done)
    {
        if (_errandOf.GetValueOrDefault(done.RunId) != done.Errand)
        {
            return;
        }

        _errandOf.Remove(done.RunId);
        var run = _agenda.Runs[done.RunId];
        Move(
            run.State == JobState.Running
                ? new SchedulerTransition { Delta = new JobMachine(run, _venue.Current).Advance(done.Findings, Now) }
                : _agenda.Filing(run, Now),
            () =>
            {
                if (run.State != JobState.Running)
                {
                    _log.Info(
                        "Job {Job}, run {Run}, is {State}. {Summary}",
                        run.Job,
                        run.Id,
                        Wording.Word(run.State),
                        run.ToRecord(Now).Summary ?? ""
                    );
                    Publish(run.Job, run);
                }
            }
        );
    }

    /// <summary>One that was not called off has met a bug. The restart takes every run up again from its stored position.</summary>
    private void OnErrandFailed(ErrandFailed failed)
    {
        if (_errandOf.ContainsValue(failed.Errand))
        {
            throw new InvalidOperationException("A job's step failed.", failed.Cause);
        }
    }

    private void Move(SchedulerTransition move, Action? then = null)
    {
        if (move.IsEmpty)
        {
            then?.Invoke();
            return;
        }

        Store(new SchedulerTransitionStored(move), _ =>
        {
            var before = _agenda;
            _agenda = _agenda.After(move);
            SnapshotNowAndThen();
            foreach (var id in move.Started.Select(run => run.Id).Append(move.Delta?.RunId).OfType<string>())
            {
                Proceed(_agenda.Runs[id], before.Runs.GetValueOrDefault(id));
            }

            then?.Invoke();
        });
    }

    /// <summary>An errand that is under way goes on if the run is still in the same phase.</summary>
    private void Proceed(JobRun run, JobRun? before)
    {
        if (run.Cursor.Phase != before?.Cursor.Phase && _errandOf.Remove(run.Id, out var obsolete))
        {
            obsolete.Cancel();
        }

        if (!_errandOf.ContainsKey(run.Id))
        {
            var errand = _errandOf[run.Id] = new CancellationTokenSource();
            _errands
                .RunAsync(run, new JobMachine(run, _venue.Current).Next(), errand.Token)
                .PipeTo(
                    Self,
                    success: findings => new ErrandDone(run.Id, errand, findings),
                    failure: cause => new ErrandFailed(errand, cause)
                );
        }

        // A run is shown as ended only once its report can be fetched.
        Publish(run.Job, run.State == JobState.Running ? run : null);
    }

    private JobStatus StatusOf(string job) =>
        new(
            job,
            _agenda.StateOf(job) ?? new JobScheduleState(Now),
            _agenda.RunningOf(job)?.Id,
            _agenda.RunningOf(job)?.Doing
        );

    private void Publish(string job, JobRun? run = null)
    {
        Context.System.EventStream.Publish(new JobPublished(StatusOf(job)));
        if (run is { Plan.Steps.IsEmpty: false })
        {
            Context.System.EventStream.Publish(new RunPublished(run.ToRun(Now)));
        }
    }

    private sealed record Recovered;

    private sealed record Resumed;

    private sealed record ErrandDone(string RunId, CancellationTokenSource Errand, JobEffectResult Findings);

    private sealed record ErrandFailed(CancellationTokenSource Errand, Exception Cause);
}
