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

    private const int LargestBatch = 500;
    private const string Insert =
        "INSERT INTO journal (persistence_id, sequence_number, created, deleted, message, manifest, identifier) VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)";

    private readonly Database _database = DependencyResolver.For(Context.System).Resolver.GetService<Database>();
    private readonly Lease _lease = DependencyResolver.For(Context.System).Resolver.GetService<Lease>();
    private readonly StoredSerializer _serializer = new((ExtendedActorSystem)Context.System);
    private List<IJournalRequest> _waiting = [];

    public DeviceJournal()
    {
        Receive<IJournalRequest>(request =>
        {
            _waiting.Add(request);
            if (_waiting.Count == 1)
            {
                Self.Tell(new Flush());
            }
        });
        ReceiveAsync<Flush>(FlushAsync);
    }

    public static string Settings =>
        $$"""
            {{PluginId}} { class = "{{typeof(DeviceJournal).AssemblyQualifiedName}}", plugin-dispatcher = akka.actor.default-dispatcher }
            akka.persistence.max-concurrent-recoveries = {{LargestBatch}}
            """;

    private static IEnumerable<IPersistentRepresentation> EventsOf(WriteMessages write) =>
        write.Messages.SelectMany(atomic => (IEnumerable<IPersistentRepresentation>)atomic.Payload);

    private Task FlushAsync(Flush _)
    {
        (var requests, _waiting) = (_waiting, []);
        return Task.Run(async () =>
        {
            foreach (var batch in requests.OfType<WriteMessages>().Chunk(LargestBatch))
            {
                await WriteAsync(batch);
            }

            foreach (var batch in requests.OfType<ReplayMessages>().Chunk(LargestBatch))
            {
                await ReplayAsync(batch);
            }
        });
    }

    /// <summary>A write that fails is rejected, which leaves the device running: it must be watched even while nothing can be stored.</summary>
    private async Task WriteAsync(WriteMessages[] batch)
    {
        await _lease.WaitAsync();
        var (events, now) = (batch.SelectMany(EventsOf).ToList(), DateTime.UtcNow.Ticks);
        var written = _database.ExecuteAsync([
            .. events.Select(stored => new Statement(
                Insert,
                stored.PersistenceId,
                stored.SequenceNr,
                now,
                false,
                _serializer.ToBinary(stored.Payload),
                _serializer.Manifest(stored.Payload),
                _serializer.Identifier
            )),
            .. events.Select(stored => new Statement(
                "DELETE FROM journal WHERE persistence_id = @p0 AND sequence_number < @p1",
                stored.PersistenceId,
                stored.SequenceNr
            )),
        ]);
        await written.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        foreach (var write in batch)
        {
            write.PersistentActor.Tell(WriteMessagesSuccessful.Instance);
            foreach (var stored in EventsOf(write))
            {
                write.PersistentActor.Tell(
                    written.Exception is { } failure
                        ? new WriteMessageRejected(stored, failure, write.ActorInstanceId)
                        : new WriteMessageSuccess(stored, write.ActorInstanceId)
                );
            }
        }
    }

    private async Task ReplayAsync(ReplayMessages[] batch)
    {
        try
        {
            var events = (await ReadAsync(batch)).ToLookup(stored => stored.PersistenceId);
            foreach (var replay in batch)
            {
                events[replay.PersistenceId]
                    .ToList()
                    .ForEach(stored => replay.PersistentActor.Tell(new ReplayedMessage(stored)));
                replay.PersistentActor.Tell(
                    new RecoverySuccess(events[replay.PersistenceId].LastOrDefault()?.SequenceNr ?? 0)
                );
            }
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            Array.ForEach(batch, replay => replay.PersistentActor.Tell(new ReplayMessagesFailure(failure)));
        }
    }

    private Task<List<Persistent>> ReadAsync(ReplayMessages[] batch) =>
        _database.QueryAsync(
            new Statement(
                $"""
                SELECT persistence_id, sequence_number, manifest, message FROM journal
                WHERE persistence_id IN ({string.Join(
                    ',',
                    batch.Select((_, index) => $"@p{index}")
                )}) ORDER BY persistence_id, sequence_number
                """,
                [.. batch.Select(replay => replay.PersistenceId)]
            ),
            row => new Persistent(
                _serializer.FromBinary(row.GetFieldValue<byte[]>(3), row.GetString(2)),
                row.GetInt64(1),
                row.GetString(0)
            )
        );

    private sealed record Flush;
}
