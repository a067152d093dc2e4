using System.Collections.Concurrent;
using System.Text.Json;
using Akka.Actor;
using Akka.DependencyInjection;
using Akka.Persistence;
using Akka.Persistence.Journal;
using FleetControl.Actors.Clustering;
using FleetControl.Storage;

namespace FleetControl.Actors.Persistence;

/// <summary>
/// The devices' journal plugin, on the SQL journal's table. That journal takes a transaction for each event and two for
/// each recovery, and a cue would queue behind a thousand of them. Here, all that arrive together share one.
/// A device's event holds its whole state, so it replaces those before it.
/// </summary>
/// <remarks>
/// As Akka's contract asks, only an event that cannot be serialized is rejected. Trouble with storage is a failure.
/// </remarks>
internal sealed class DeviceJournal : AsyncWriteJournal
{
    public const string PluginId = "fleet.device-journal";

    private readonly StoredSerializer _serializer = new((ExtendedActorSystem)Context.System);
    private readonly JournalBatcher _batcher;

    /// <summary>Akka asks for the highest sequence number and then for the events. One read answers both.</summary>
    private readonly ConcurrentDictionary<string, List<JournalRow>> _readAhead = new();

    public DeviceJournal()
    {
        var services = DependencyResolver.For(Context.System).Resolver;
        _batcher = new JournalBatcher(services.GetService<Database>(), services.GetService<Lease>());
    }

    /// <summary>
    /// In HOCON. One failed batch counts as hundreds of failures, and an open circuit breaker would outlast the outage.
    /// The replay filter costs an actor for each recovery, and has nothing to compare in a single event.
    /// </summary>
    public static string Settings =>
        $$"""
            {{PluginId}} {
                class = "{{typeof(DeviceJournal).AssemblyQualifiedName}}"
                plugin-dispatcher = akka.actor.default-dispatcher
                circuit-breaker { max-failures = 1000000, call-timeout = 25s, reset-timeout = 1s }
                replay-filter.mode = off
            }
            akka.persistence.max-concurrent-recoveries = {{JournalBatcher.MaxBatchSize}}
            """;

    public override async Task<long> ReadHighestSequenceNrAsync(
        string persistenceId,
        long fromSequenceNr,
        CancellationToken cancellationToken
    )
    {
        var rows = await _batcher.ReadAsync(persistenceId);
        if (rows.Count == 0)
        {
            return 0;
        }

        _readAhead[persistenceId] = rows;
        return rows[^1].SequenceNr;
    }

    public override async Task ReplayMessagesAsync(
        IActorContext context,
        string persistenceId,
        long fromSequenceNr,
        long toSequenceNr,
        long max,
        Action<IPersistentRepresentation> recoveryCallback
    )
    {
        if (!_readAhead.TryRemove(persistenceId, out var rows))
        {
            rows = await _batcher.ReadAsync(persistenceId);
        }

        // To replay nothing would tell the device that it has no desired state.
        if (rows.Count > 0 && rows[0].SequenceNr > toSequenceNr)
        {
            throw new StorageException($"Event {toSequenceNr} of {persistenceId} has been replaced by a later one.");
        }

        var wanted = rows.Where(row =>
            !row.IsDeleted && row.SequenceNr >= fromSequenceNr && row.SequenceNr <= toSequenceNr
        );
        foreach (var row in wanted.Take(int.CreateSaturating(max)))
        {
            var payload = _serializer.FromBinary(row.Message, row.Manifest);
            recoveryCallback(new Persistent(payload, row.SequenceNr, persistenceId));
        }
    }

    protected override async Task<IImmutableList<Exception?>> WriteMessagesAsync(
        IEnumerable<AtomicWrite> messages,
        CancellationToken cancellationToken
    )
    {
        var statements = new List<Statement>();
        var rejections = ImmutableList.CreateBuilder<Exception?>();
        foreach (var write in messages)
        {
            try
            {
                statements.AddRange(ToStatements(write));
                rejections.Add(null);
            }
            catch (Exception cause) when (cause is JsonException or NotSupportedException or KeyNotFoundException)
            {
                rejections.Add(cause);
            }
        }

        if (statements.Count > 0)
        {
            await _batcher.WriteAsync(statements, cancellationToken);
        }

        return rejections.ToImmutable();
    }

    protected override Task DeleteMessagesToAsync(
        string persistenceId,
        long toSequenceNr,
        CancellationToken cancellationToken
    ) => _batcher.WriteAsync([JournalRow.MarkDeletedUpTo(persistenceId, toSequenceNr)], cancellationToken);

    protected override void PostStop()
    {
        _batcher.Complete();
        base.PostStop();
    }

    private List<Statement> ToStatements(AtomicWrite write)
    {
        var events = (IEnumerable<IPersistentRepresentation>)write.Payload;
        var inserts = events.Select(stored => ToRow(stored).ToInsert(_serializer.Identifier, DateTime.UtcNow));
        return [.. inserts, JournalRow.DeleteBefore(write.PersistenceId, write.HighestSequenceNr)];
    }

    private JournalRow ToRow(IPersistentRepresentation stored) =>
        new(
            stored.PersistenceId,
            stored.SequenceNr,
            _serializer.Manifest(stored.Payload),
            _serializer.ToBinary(stored.Payload),
            IsDeleted: false
        );
}
