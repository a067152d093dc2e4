using Akka.Actor;
using Akka.DependencyInjection;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Storage;

namespace FleetControl.Actors.Persistence;

/// <summary>
/// The devices' journal plugin, on the SQL journal's table. That journal takes a transaction for each event and two for
/// each recovery, and a cue would queue behind a thousand of them. Here, all that arrive together share one.
/// A device's event holds its whole state, so it replaces those before it.
/// </summary>
internal sealed class DeviceJournal : ReceiveActor
{
    public const string PluginId = "fleet.device-journal";

    private const int MaxBatchSize = 500;

    private const string InsertSql =
        "INSERT INTO journal (persistence_id, sequence_number, created, deleted, message, manifest, identifier) "
        + "VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)";

    private const string DeleteEarlierSql = "DELETE FROM journal WHERE persistence_id = @p0 AND sequence_number < @p1";

    private readonly Database _database = DependencyResolver.For(Context.System).Resolver.GetService<Database>();
    private readonly Lease _lease = DependencyResolver.For(Context.System).Resolver.GetService<Lease>();
    private readonly StoredSerializer _serializer = new((ExtendedActorSystem)Context.System);
    private List<IJournalRequest> _waiting = [];

    public DeviceJournal()
    {
        Receive<IJournalRequest>(OnJournalRequest);
        ReceiveAsync<Flush>(OnFlushAsync);
    }

    /// <summary>In HOCON.</summary>
    public static string Settings =>
        $$"""
            {{PluginId}} {
                class = "{{typeof(DeviceJournal).AssemblyQualifiedName}}"
                plugin-dispatcher = akka.actor.default-dispatcher
            }
            akka.persistence.max-concurrent-recoveries = {{MaxBatchSize}}
            """;

    private static IEnumerable<IPersistentRepresentation> GetEvents(WriteMessages write) =>
        write.Messages.SelectMany(atomic => (IEnumerable<IPersistentRepresentation>)atomic.Payload);

    private static Statement ToDeleteEarlier(IPersistentRepresentation stored) =>
        new(DeleteEarlierSql, stored.PersistenceId, stored.SequenceNr);

    /// <summary>
    /// A write that fails is rejected, which leaves the device running: it must be watched even while nothing can be
    /// stored.
    /// </summary>
    private static void AnswerWrite(WriteMessages write, Exception? failure)
    {
        write.PersistentActor.Tell(WriteMessagesSuccessful.Instance);
        foreach (var stored in GetEvents(write))
        {
            if (failure is null)
            {
                write.PersistentActor.Tell(new WriteMessageSuccess(stored, write.ActorInstanceId));
            }
            else
            {
                write.PersistentActor.Tell(new WriteMessageRejected(stored, failure, write.ActorInstanceId));
            }
        }
    }

    private static void AnswerReplay(ReplayMessages replay, IEnumerable<Persistent> events)
    {
        long highestSequenceNr = 0;
        foreach (var stored in events)
        {
            replay.PersistentActor.Tell(new ReplayedMessage(stored));
            highestSequenceNr = stored.SequenceNr;
        }

        replay.PersistentActor.Tell(new RecoverySuccess(highestSequenceNr));
    }

    /// <summary>The flush queues behind the requests that are already in the mailbox, and so takes them all.</summary>
    private void OnJournalRequest(IJournalRequest request)
    {
        _waiting.Add(request);
        if (_waiting.Count == 1)
        {
            Self.Tell(new Flush());
        }
    }

    private Task OnFlushAsync(Flush _)
    {
        var requests = _waiting;
        _waiting = [];
        return Task.Run(() => ServeAsync(requests));
    }

    /// <summary>Runs outside the actor, so nothing from here on may use its context or mutable state.</summary>
    private async Task ServeAsync(List<IJournalRequest> requests)
    {
        foreach (var batch in requests.OfType<WriteMessages>().Chunk(MaxBatchSize))
        {
            await WriteAsync(batch);
        }

        foreach (var batch in requests.OfType<ReplayMessages>().Chunk(MaxBatchSize))
        {
            await ReplayAsync(batch);
        }
    }

    private async Task WriteAsync(WriteMessages[] batch)
    {
        await _lease.WaitAsync();
        var events = batch.SelectMany(GetEvents).ToList();
        var createdTicks = DateTime.UtcNow.Ticks;
        var inserts = events.Select(stored => ToInsert(stored, createdTicks));
        var deletes = events.Select(ToDeleteEarlier);

        var transaction = _database.ExecuteAsync([.. inserts, .. deletes]);
        await transaction.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var write in batch)
        {
            AnswerWrite(write, transaction.Exception);
        }
    }

    private Statement ToInsert(IPersistentRepresentation stored, long createdTicks)
    {
        const bool IsDeleted = false;
        return new Statement(
            InsertSql,
            stored.PersistenceId,
            stored.SequenceNr,
            createdTicks,
            IsDeleted,
            _serializer.ToBinary(stored.Payload),
            _serializer.Manifest(stored.Payload),
            _serializer.Identifier
        );
    }

    private async Task ReplayAsync(ReplayMessages[] batch)
    {
        try
        {
            var events = await ReadAsync(batch);
            var eventsByPersistenceId = events.ToLookup(stored => stored.PersistenceId);
            foreach (var replay in batch)
            {
                AnswerReplay(replay, eventsByPersistenceId[replay.PersistenceId]);
            }
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            foreach (var replay in batch)
            {
                replay.PersistentActor.Tell(new ReplayMessagesFailure(failure));
            }
        }
    }

    private Task<List<Persistent>> ReadAsync(ReplayMessages[] batch)
    {
        var placeholders = string.Join(',', batch.Select((_, index) => $"@p{index}"));
        var sql = $"""
            SELECT persistence_id, sequence_number, manifest, message FROM journal
            WHERE persistence_id IN ({placeholders}) ORDER BY persistence_id, sequence_number
            """;
        var query = new Statement(sql, [.. batch.Select(replay => replay.PersistenceId)]);
        return _database.QueryAsync(query, row =>
        {
            var persistenceId = row.GetString(0);
            var sequenceNr = row.GetInt64(1);
            var manifest = row.GetString(2);
            var message = row.GetFieldValue<byte[]>(3);
            return new Persistent(_serializer.FromBinary(message, manifest), sequenceNr, persistenceId);
        });
    }

    /// <summary>Serve the requests that are waiting.</summary>
    private sealed record Flush;
}
