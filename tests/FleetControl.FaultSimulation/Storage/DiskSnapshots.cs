using Akka.Actor;
using Akka.Persistence;
using Akka.Persistence.Snapshot;
using FleetControl.Actors.Persistence;

namespace FleetControl.FaultSimulation.Storage;

/// <summary>Stands in for the snapshot store of Akka.Persistence.Sql.</summary>
internal sealed class DiskSnapshots : SnapshotStore
{
    private readonly DiskSetup _disk = DiskSetup.Of(Context.System);
    private readonly StoredSerializer _serializer = new((ExtendedActorSystem)Context.System);

    protected override async Task<SelectedSnapshot?> LoadAsync(
        string persistenceId,
        SnapshotSelectionCriteria criteria,
        CancellationToken cancellationToken
    )
    {
        var journal = await _disk.ReadAsync(persistenceId);
        if (
            journal.Snapshots.Where(row => row.SequenceNr <= criteria.MaxSequenceNr).MaxBy(row => row.SequenceNr)
            is not { } latest
        )
        {
            return null;
        }

        _disk.Story.Count(Tally.SnapshotLoaded);
        var metadata = new SnapshotMetadata(persistenceId, latest.SequenceNr, DateTime.UnixEpoch);
        return new SelectedSnapshot(metadata, _serializer.FromBinary(latest.Bytes, latest.Manifest));
    }

    protected override Task SaveAsync(SnapshotMetadata metadata, object snapshot, CancellationToken cancellationToken)
    {
        var row = DiskSetup.ToRow(_serializer, metadata.SequenceNr, snapshot);
        return _disk.WriteAsync(metadata.PersistenceId, journal => journal.Snapshots.Add(row));
    }

    protected override Task DeleteAsync(SnapshotMetadata metadata, CancellationToken cancellationToken) =>
        DeleteWhereAsync(metadata.PersistenceId, row => row.SequenceNr == metadata.SequenceNr);

    protected override Task DeleteAsync(
        string persistenceId,
        SnapshotSelectionCriteria criteria,
        CancellationToken cancellationToken
    ) => DeleteWhereAsync(persistenceId, row => row.SequenceNr <= criteria.MaxSequenceNr);

    private Task DeleteWhereAsync(string persistenceId, Predicate<StoredRow> matches) =>
        _disk.WriteAsync(persistenceId, journal => journal.Snapshots.RemoveAll(matches));
}
