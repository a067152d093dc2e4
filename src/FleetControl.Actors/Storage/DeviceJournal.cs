using Akka.Actor;
using Akka.DependencyInjection;
using Akka.Persistence;

namespace FleetControl.Actors.Storage;

/// <summary>
/// The devices' journal plugin. Writes go to the SQL journal as they are. Recoveries that arrive together are answered by
/// one query for each device's latest event, which holds its whole state; the SQL journal would take two transactions each.
/// </summary>
internal sealed class DeviceJournal : ReceiveActor
{
    public const string PluginId = "fleet.device-journal";
    public const int LargestBatch = 500;

    private readonly Database _database = DependencyResolver.For(Context.System).Resolver.GetService<Database>();
    private readonly StoredSerializer _serializer = new((ExtendedActorSystem)Context.System);
    private List<ReplayMessages> _waiting = [];

    public DeviceJournal()
    {
        var journal = Persistence.Instance.Apply(Context.System).JournalFor("");
        Receive<ReplayMessages>(replay =>
        {
            _waiting.Add(replay);
            if (_waiting.Count == 1)
            {
                Self.Tell(new Recover());
            }
        });
        ReceiveAsync<Recover>(RecoverAsync);
        ReceiveAny(message => journal.Forward(message));
    }

    public static string Settings => $$"""
        {{PluginId}} { class = "{{typeof(DeviceJournal).AssemblyQualifiedName}}", plugin-dispatcher = akka.actor.default-dispatcher }
        akka.persistence.max-concurrent-recoveries = {{LargestBatch}}
        """;

    private async Task RecoverAsync(Recover _)
    {
        (var batch, _waiting) = (_waiting, []);
        try
        {
            var latest = (await Task.Run(() => LatestAsync(batch))).ToDictionary(stored => stored.PersistenceId);
            foreach (var replay in batch)
            {
                if (latest.TryGetValue(replay.PersistenceId, out var stored))
                {
                    replay.PersistentActor.Tell(new ReplayedMessage(stored));
                }

                replay.PersistentActor.Tell(new RecoverySuccess(stored?.SequenceNr ?? 0));
            }
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            batch.ForEach(replay => replay.PersistentActor.Tell(new ReplayMessagesFailure(failure)));
        }
    }

    private Task<List<Persistent>> LatestAsync(List<ReplayMessages> batch) => _database.QueryAsync(
        new Statement(
            $"""
            SELECT journal.persistence_id, sequence_number, manifest, message FROM journal JOIN (
                SELECT persistence_id, MAX(sequence_number) AS latest FROM journal
                WHERE persistence_id IN ({string.Join(',', batch.Select((_, index) => $"@p{index}"))}) GROUP BY persistence_id
            ) AS heads ON journal.persistence_id = heads.persistence_id AND sequence_number = latest
            """,
            [.. batch.Select(replay => replay.PersistenceId)]),
        row => new Persistent(_serializer.FromBinary(row.GetFieldValue<byte[]>(3), row.GetString(2)), row.GetInt64(1), row.GetString(0)));

    private sealed record Recover;
}
