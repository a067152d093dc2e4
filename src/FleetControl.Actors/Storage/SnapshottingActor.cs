using Akka.Actor;
using Akka.Persistence;
using FleetControl.Actors.Scenes;

namespace FleetControl.Actors.Storage;

/// <summary>A persistent actor whose journal stays bounded, and that says so when it cannot store what it was asked.</summary>
internal abstract class SnapshottingActor : ReceivePersistentActor
{
    private const int EventsPerSnapshot = 50;

    protected SnapshottingActor()
    {
        Command<SaveSnapshotSuccess>(saved =>
        {
            DeleteMessages(saved.Metadata.SequenceNr);
            DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
        });
        Command<DeleteMessagesSuccess>(_ => { });
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    protected abstract IStored Snapshot { get; }

    protected void SnapshotNowAndThen()
    {
        if (LastSequenceNr % EventsPerSnapshot == 0)
        {
            SaveSnapshot(Snapshot);
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Sender.Tell(new NotAccepted($"The change could not be stored, and has not been sent to any device. Check the server's disk or database, then send it again. ({cause.GetBaseException().Message})"));
        base.OnPersistFailure(cause, @event, sequenceNr);
    }
}
