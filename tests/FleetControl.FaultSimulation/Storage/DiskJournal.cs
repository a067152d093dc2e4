using Akka.Actor;
using Akka.Persistence;
using Akka.Persistence.Journal;
using FleetControl.Actors.Persistence;

namespace FleetControl.FaultSimulation.Storage;

/// <summary>Stands in for the journal of Akka.Persistence.Sql.</summary>
internal sealed class DiskJournal : AsyncWriteJournal
{
    private readonly DiskSetup _disk = DiskSetup.Of(Context.System);
    private readonly StoredSerializer _serializer = new((ExtendedActorSystem)Context.System);

    public override async Task ReplayMessagesAsync(
        IActorContext context,
        string persistenceId,
        long fromSequenceNr,
        long toSequenceNr,
        long max,
        Action<IPersistentRepresentation> recoveryCallback
    )
    {
        var journal = await _disk.ReadAsync(persistenceId);
        foreach (
            var row in journal.Events.Where(row => row.SequenceNr >= fromSequenceNr && row.SequenceNr <= toSequenceNr)
        )
        {
            recoveryCallback(
                new Persistent(_serializer.FromBinary(row.Bytes, row.Manifest), row.SequenceNr, persistenceId)
            );
        }
    }

    public override async Task<long> ReadHighestSequenceNrAsync(
        string persistenceId,
        long fromSequenceNr,
        CancellationToken cancellationToken
    )
    {
        var journal = await _disk.ReadAsync(persistenceId);
        return journal.HighestSequenceNr;
    }

    protected override async Task<IImmutableList<Exception>> WriteMessagesAsync(
        IEnumerable<AtomicWrite> messages,
        CancellationToken cancellationToken
    )
    {
        foreach (var write in messages.ToList())
        {
            await _disk.WriteAsync(write.PersistenceId, journal => Append(journal, write));
        }

        // To Akka this means that none was rejected.
        return null!;
    }

    protected override Task DeleteMessagesToAsync(
        string persistenceId,
        long toSequenceNr,
        CancellationToken cancellationToken
    ) => _disk.WriteAsync(persistenceId, journal => journal.Events.RemoveAll(row => row.SequenceNr <= toSequenceNr));

    private void Append(StoredJournal journal, AtomicWrite write)
    {
        if (write.LowestSequenceNr <= journal.HighestSequenceNr)
        {
            throw new InvalidOperationException($"{write.PersistenceId} already has event {write.LowestSequenceNr}.");
        }

        var events = (IEnumerable<IPersistentRepresentation>)write.Payload;
        journal.Events.AddRange(
            events.Select(stored => DiskSetup.ToRow(_serializer, stored.SequenceNr, stored.Payload))
        );
        journal.HighestSequenceNr = write.HighestSequenceNr;
    }
}
