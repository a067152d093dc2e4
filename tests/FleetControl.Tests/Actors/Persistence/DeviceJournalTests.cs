using Akka.Actor;
using Akka.DependencyInjection;
using Akka.Persistence;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Persistence;
using FleetControl.Domain;
using FleetControl.Domain.Changes;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;
using FleetControl.Tests.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.Actors.Persistence;

/// <summary>The devices' journal keeps Akka's contract, as a persistent actor sees it.</summary>
public sealed class DeviceJournalTests : IAsyncLifetime, IDisposable
{
    private const string Report = "report";

    private readonly VenueFolder _folder = new();
    private readonly SteadyClock _clock = new(TimeProvider.System);
    private FailingDatabase _database = null!;
    private ActorSystem _system = null!;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _system.Terminate();

    public void Dispose()
    {
        _database.Dispose();
        _clock.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(typeof(IOException))]
    [InlineData(typeof(OperationCanceledException))]
    public async Task A_write_that_storage_fails_or_cancels_is_a_failure(Type failure)
    {
        Start(SqliteDatabase.Open(_folder["data"]));
        var writer = StartWriter("a");
        await AskAsync(writer, Report);

        _database.Availability = Task.FromException((Exception)Activator.CreateInstance(failure)!);

        Assert.Equal("failed", await AskAsync(writer, State("first")));
    }

    [Fact]
    public async Task An_event_that_can_never_be_stored_is_rejected()
    {
        Start(SqliteDatabase.Open(_folder["data"]));

        Assert.Equal("rejected", await AskAsync(StartWriter("a"), new Version(1, 0)));
    }

    [Fact]
    public async Task A_row_that_cannot_be_read_keeps_no_other_device_from_recovering()
    {
        Start(SqliteDatabase.Open(_folder["data"]));
        await _database.ExecuteAsync([ReleasedRow("a", "intent-stored.v99"), ReleasedRow("b")]);

        StartWriter("a");

        Assert.Equal("7: old", await AskAsync(StartWriter("b"), Report));
    }

    [Fact]
    public async Task Requests_that_wait_together_share_a_query()
    {
        Start(SqliteDatabase.Open(_folder["data"]));
        var batcher = new JournalBatcher(_database, new Lease(_clock, node: null));
        var availability = new TaskCompletionSource();
        _database.Availability = availability.Task;
        var first = batcher.ReadAsync("first");
        await Eventually.True(() => _database.OpenCount == 1);

        var reads = Enumerable.Range(0, 1000).Select(number => batcher.ReadAsync($"{number}")).ToList();
        availability.SetResult();
        await Task.WhenAll([first, .. reads]);
        batcher.Complete();

        Assert.Equal(3, _database.OpenCount);
    }

    [Fact]
    public async Task A_write_that_timed_out_waiting_for_the_lease_is_never_made()
    {
        Start(SqliteDatabase.Open(_folder["data"]));
        var lease = new Lease(_clock, "node");
        var batcher = new JournalBatcher(_database, lease);
        using var timeout = new CancellationTokenSource();
        var write = batcher.WriteAsync([ReleasedRow("a")], timeout.Token);

        await timeout.CancelAsync();
        lease.HoldUntil(DateTimeOffset.MaxValue);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => write);
        Assert.Empty(await batcher.ReadAsync("a"));
        batcher.Complete();
    }

    [Fact]
    public Task Released_rows_are_replayed_replaced_and_deleted_on_SQLite() =>
        AssertReplaysReplacesAndDeletesAsync(SqliteDatabase.Open(_folder["data"]));

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Released_rows_are_replayed_replaced_and_deleted_on_PostgreSQL()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        var address = PostgresAddress.Parse(postgres.ConnectionString);

        await AssertReplaysReplacesAndDeletesAsync(
            await PostgresDatabase.OpenAsync(address, Assert.Fail, CancellationToken.None)
        );
    }

    private static DesiredStateStored State(string model) => new(DesiredState.None) { Model = model };

    private static Task<string> AskAsync(IActorRef writer, object message) =>
        writer.Ask<string>(message, Eventually.Timeout);

    /// <summary>A row as the released journal wrote it, with no writer's id.</summary>
    private Statement ReleasedRow(string persistenceId, string manifest = "intent-stored.v1") =>
        new(
            "INSERT INTO journal (persistence_id, sequence_number, created, deleted, message, manifest, identifier) "
                + "VALUES (@p0, 7, 0, @p1, @p2, @p3, 7301)",
            persistenceId,
            false,
            new StoredSerializer((ExtendedActorSystem)_system).ToBinary(State("old")),
            manifest
        );

    private async Task AssertReplaysReplacesAndDeletesAsync(Database database)
    {
        Start(database);
        await _database.ExecuteAsync([ReleasedRow("a")]);

        var opensBefore = _database.OpenCount;
        Assert.Equal("7: old", await AskAsync(StartWriter("a"), Report));
        Assert.Equal(opensBefore + 1, _database.OpenCount);

        Assert.Equal("stored", await AskAsync(StartWriter("a"), State("new")));
        Assert.Equal("8: new", await AskAsync(StartWriter("a"), Report));

        Assert.Equal("deleted", await AskAsync(StartWriter("a"), 8L));
        Assert.Equal("8: ", await AskAsync(StartWriter("a"), Report));
    }

    private void Start(Database database)
    {
        _database = new FailingDatabase(database);
        var services = new ServiceCollection()
            .AddSingleton<Database>(_database)
            .AddSingleton(new Lease(_clock, node: null))
            .BuildServiceProvider();
        var setup = BootstrapSetup
            .Create()
            .WithConfig($"akka.loglevel = off\n{DeviceJournal.Settings}")
            .And(DependencyResolverSetup.Create(services));
        _system = ActorSystem.Create("journal", setup);
    }

    private IActorRef StartWriter(string persistenceId) =>
        _system.ActorOf(Props.Create(() => new Writer(persistenceId)));

    /// <summary>Persists what it is sent, deletes up to a number, and answers with what the journal said.</summary>
    private sealed class Writer : ReceivePersistentActor
    {
        private readonly List<string?> _replayed = [];
        private IActorRef _asker = ActorRefs.Nobody;

        public Writer(string persistenceId)
        {
            PersistenceId = persistenceId;
            JournalPluginId = DeviceJournal.PluginId;
            Recover<DesiredStateStored>(stored => _replayed.Add(stored.Model));
            Command<string>(_ => Sender.Tell($"{LastSequenceNr}: {string.Join(' ', _replayed)}"));
            Command<long>(Delete);
            Command<DeleteMessagesSuccess>(_ => _asker.Tell("deleted"));
            CommandAny(Store);
        }

        public override string PersistenceId { get; }

        public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None);

        protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
            _asker.Tell("failed");

        protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) =>
            _asker.Tell("rejected");

        private void Delete(long toSequenceNr)
        {
            _asker = Sender;
            DeleteMessages(toSequenceNr);
        }

        private void Store(object @event)
        {
            _asker = Sender;
            Persist(@event, _ => _asker.Tell("stored"));
        }
    }
}
