using Akka.Actor;
using Akka.Persistence;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;

namespace FleetControl.Actors.Persistence;

/// <summary>A persistent actor whose journal stays bounded, and that tells the sender when it cannot store.</summary>
internal abstract class SnapshottingActor : ReceivePersistentActor
{
    private const int EventsPerSnapshot = 50;

    private readonly Lease _lease;

    protected SnapshottingActor(Lease lease)
    {
        _lease = lease;

        Command<SaveSnapshotSuccess>(DeleteWhatSnapshotReplaces);
        Command<DeleteMessagesSuccess>(Ignore);
        Command<DeleteSnapshotsSuccess>(Ignore);
    }

    /// <summary>The actor's whole state, as it is now.</summary>
    protected abstract IStored Snapshot { get; }

    /// <summary>
    /// Persists an event. Without the lease the actor may have a successor already, so it stops instead, and starts
    /// over from the journal.
    /// </summary>
    protected void Store<TEvent>(TEvent @event, Action<TEvent> onStored)
        where TEvent : IStored
    {
        if (!_lease.IsHeld)
        {
            Sender.Tell(NotAccepted.StorageIsDown);
            Context.Stop(Self);
            return;
        }

        Persist(@event, onStored);
    }

    /// <summary>To be called after each stored event has been applied.</summary>
    protected void SaveSnapshotIfDue()
    {
        if (LastSequenceNr % EventsPerSnapshot == 0)
        {
            SaveSnapshot(Snapshot);
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Sender.Tell(NotAccepted.StorageIsDown.WithCause(cause));
        base.OnPersistFailure(cause, @event, sequenceNr);
    }

    private static void Ignore(object message) { }

    private void DeleteWhatSnapshotReplaces(SaveSnapshotSuccess saved)
    {
        var sequenceNr = saved.Metadata.SequenceNr;
        DeleteMessages(sequenceNr);
        DeleteSnapshots(new SnapshotSelectionCriteria(sequenceNr - 1));
    }
}
