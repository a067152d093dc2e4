using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using FleetControl.Actors.Devices;
using FleetControl.Actors.Storage;

namespace FleetControl.Actors.Scenes;

/// <summary>The one way in: gives each change its revision, stores it as one event, and only then fans it out.</summary>
internal sealed class LedgerActor : ReceivePersistentActor, IWithTimers
{
    private const int EventsPerSnapshot = 50;

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly Switchboard _switchboard;
    private readonly TimeProvider _clock;
    private Ledger _ledger = Ledger.Empty;
    private long _revisionAtLastReminder;

    public LedgerActor(Switchboard switchboard, TimeProvider clock)
    {
        (_switchboard, _clock) = (switchboard, clock);

        Recover<SnapshotOffer>(offer => _ledger = ((LedgerSnapshot)offer.Snapshot).Ledger);
        Recover<ChangeAccepted>(accepted => _ledger = _ledger.Accepted(accepted.Change));
        Recover<RecoveryCompleted>(OnRecovered);

        Command<Submit>(OnSubmit);
        Command<DeviceStarted>(started => Sender.Tell(new CatchUp(started.Device, _ledger.OwedTo(started.Device))));
        Command<DeviceStored>(stored => _ledger = _ledger.Stored(stored.Device, stored.Intent));
        Command<RunClosed>(closed => _ledger = _ledger.Closed(closed.Revision));
        Command<Remind>(OnRemind);

        Command<SaveSnapshotSuccess>(OnSnapshotSaved);
        Command<DeleteMessagesSuccess>(_ => { });
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => "ledger";

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Sender.Tell(new NotAccepted($"The change could not be stored, so it was not made: {cause.GetBaseException().Message}"));
        base.OnPersistFailure(cause, @event, sequenceNr);
    }

    private void OnRecovered(RecoveryCompleted _)
    {
        _switchboard.Runs.Tell(new Resume(_ledger.Open));
        Timers.StartPeriodicTimer(nameof(Remind), new Remind(), TimeSpan.FromSeconds(10));
    }

    private void OnSubmit(Submit submit) =>
        Persist(new ChangeAccepted(new Change(_ledger.Revision + 1, _clock.GetUtcNow(), submit.By, submit.Proposal)), accepted =>
        {
            var change = accepted.Change;
            _switchboard.Runs.Forward(new Follow(change));
            FanOut(change);
            _ledger = _ledger.Accepted(change);
            _log.Info("Run {Run}: {Title}, by {By}", change.RunId, change.Proposal.Title, change.By);
            if (LastSequenceNr % EventsPerSnapshot == 0)
            {
                SaveSnapshot(new LedgerSnapshot(_ledger));
            }
        });

    /// <summary>This is the only place that sends an action, and a replay does not come through here.</summary>
    private void FanOut(Change change)
    {
        var devices = _switchboard.Devices;
        foreach (var order in change.Proposal.Orders.Where(order => order.HasIntent || order.Action is not null))
        {
            var intent = order.ToIntent(change.Revision);
            foreach (var id in order.Devices)
            {
                devices.Tell(order.Action is { } action ? new Perform(id, new QueuedAction(change.Revision, action, change.At + QueuedAction.Life)) : new Deliver(id, intent));
            }
        }
    }

    /// <summary>Delivers again what has been owed for a whole period, in case a message was lost.</summary>
    private void OnRemind(Remind _)
    {
        foreach (var (device, intent) in _ledger.Outbox.Where(owed => owed.Value.OldestRevision <= _revisionAtLastReminder))
        {
            _switchboard.Devices.Tell(new Deliver(device, intent));
        }

        _revisionAtLastReminder = _ledger.Revision;
    }

    private void OnSnapshotSaved(SaveSnapshotSuccess saved)
    {
        DeleteMessages(saved.Metadata.SequenceNr);
        DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
    }

    private sealed record Remind;
}
