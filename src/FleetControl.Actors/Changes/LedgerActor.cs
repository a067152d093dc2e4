using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Jobs;
using FleetControl.Actors.Persistence;
using FleetControl.Actors.Runs;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Text;

namespace FleetControl.Actors.Changes;

/// <summary>The one way in: gives each change its revision, stores it as one event, and only then fans it out.</summary>
internal sealed class LedgerActor : SnapshottingActor, IWithTimers
{
    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly IActorRef _runs;
    private readonly ActorAddresses _switchboard;
    private readonly TimeProvider _clock;
    private Ledger _ledger = Ledger.Empty;
    private long _revisionAtLastReminder;

    public LedgerActor(IActorRef runs, ActorAddresses switchboard, SteadyClock clock, Lease lease)
        : base(lease)
    {
        (_runs, _switchboard, _clock) = (runs, switchboard, clock);

        Recover<SnapshotOffer>(offer => _ledger = ((LedgerSnapshot)offer.Snapshot).Ledger);
        Recover<ChangeAccepted>(accepted => _ledger = _ledger.WithAccepted(accepted.Change));
        Recover<RecoveryCompleted>(OnRecovered);

        Command<SubmitChange>(submit => _ledger.Find(submit.By.Key) is not null, OnRepeated);
        Command<SubmitChange>(
            _ => _ledger.IsFull,
            _ =>
                Sender.Tell(
                    new NotAccepted(
                        "So many changes are still under way that this one was not made. Send them more slowly."
                    )
                )
        );
        Command<SubmitChange>(OnSubmit);
        Command<FindRun>(find => runs.Forward(find));
        Command<DeviceStarted>(started =>
            Sender.Tell(new ApplyMissedChanges(started.Device, _ledger.OutboxOf(started.Device)))
        );
        Command<DeviceStored>(stored => _ledger = _ledger.WithStored(stored.Device, stored.Desired));
        Command<RunClosed>(closed => _ledger = _ledger.WithClosed(closed.Revision));
        Command<Remind>(OnRemind);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => "ledger";

    protected override IStored Snapshot => new LedgerSnapshot(_ledger);

    /// <summary>Its predecessor may have stored a change and ended before telling devices that are still running.</summary>
    private void OnRecovered(RecoveryCompleted _)
    {
        _runs.Tell(new ResumeRuns(_ledger.Open));
        _revisionAtLastReminder = _ledger.Revision;
        OnRemind(new Remind());
        Timers.StartPeriodicTimer(nameof(Remind), new Remind(), TimeSpan.FromSeconds(15));
    }

    private void OnRepeated(SubmitChange submit)
    {
        var first = _ledger.Find(submit.By.Key)!;
        if (first.Title == submit.Request.Title)
        {
            _runs.Forward(new FindRun($"{first.Revision}"));
        }
        else
        {
            Sender.Tell(
                new Conflict(
                    $"This key was already used for {Wording.Quote(first.Title)}. Give each cue a key of its own."
                )
            );
        }
    }

    private void OnSubmit(SubmitChange submit) =>
        Store(
            new ChangeAccepted(
                new Change(_ledger.Revision + 1, _clock.GetUtcNow(), submit.By.Name, submit.Request)
                {
                    Key = submit.By.Key,
                }
            ),
            accepted =>
            {
                var change = accepted.Change;
                _runs.Forward(new TrackRun(change));
                FanOut(change);
                _ledger = _ledger.WithAccepted(change);
                _log.Info("Run {Run}: {Title}, by {By}", change.RunId, change.Request.Title, change.By);
                SnapshotNowAndThen();
            }
        );

    /// <summary>This is the only place that sends an action, and a replay does not come through here.</summary>
    private void FanOut(Change change)
    {
        var devices = _switchboard.Devices;
        foreach (
            var order in change.Request.Parts.Where(order => order.ChangesDesiredState || order.Action is not null)
        )
        {
            var intent = order.ToDesiredState(change.Revision, change.At);
            foreach (var id in order.Devices)
            {
                devices.Tell(
                    order.Action is { } action
                        ? new ExecuteAction(
                            id,
                            new QueuedAction(change.Revision, action, change.At + QueuedAction.Life)
                        )
                        : new ApplyDesiredState(id, intent)
                );
            }
        }
    }

    /// <summary>Delivers again what has been owed for a whole period, in case a message was lost.</summary>
    private void OnRemind(Remind _)
    {
        foreach (
            var (device, intent) in _ledger.Outbox.Where(owed => owed.Value.OldestRevision <= _revisionAtLastReminder)
        )
        {
            _switchboard.Devices.Tell(new ApplyDesiredState(device, intent));
        }

        _revisionAtLastReminder = _ledger.Revision;
    }

    private sealed record Remind;
}
