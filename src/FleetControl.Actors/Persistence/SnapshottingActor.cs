using Akka.Actor;
using Akka.Persistence;
using FleetControl.Actors.Changes;
using FleetControl.Actors.Clustering;

namespace FleetControl.Actors.Persistence;

/// <summary>A persistent actor whose journal stays bounded, and that says so when it cannot store what it was asked.</summary>
internal abstract class SnapshottingActor : ReceivePersistentActor
{
    private const int EventsPerSnapshot = 50;

    private readonly Lease _lease;

    protected SnapshottingActor(Lease lease)
    {
        _lease = lease;
        Command<SaveSnapshotSuccess>(saved =>
        {
            DeleteMessages(saved.Metadata.SequenceNr);
            DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
        });
        Command<DeleteMessagesSuccess>(_ => { });
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    protected abstract IStored Snapshot { get; }

    /// <summary>Without the lease it may have a successor already, so it starts over from the journal.</summary>
    protected void Store<T>(T happened, Action<T> then)
        where T : IStored
    {
        if (_lease.IsHeld)
        {
            Persist(happened, then);
            return;
        }

        Sender.Tell(NotAccepted.StorageIsDown);
        Context.Stop(Self);
    }

    protected void SnapshotNowAndThen()
    {
        if (LastSequenceNr % EventsPerSnapshot == 0)
        {
            SaveSnapshot(Snapshot);
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Sender.Tell(NotAccepted.StorageIsDown.Because(cause));
        base.OnPersistFailure(cause, @event, sequenceNr);
    }
}
