using FleetControl.FaultSimulation.Runtime;
using FleetControl.Storage;
using Microsoft.Data.Sqlite;

namespace FleetControl.FaultSimulation.Storage;

/// <summary>How storage behaves for the time being.</summary>
internal enum DiskMode
{
    Healthy,
    Down,
    Slow,

    /// <summary>A write is carried out, and yet reported as failed.</summary>
    LosesAnswers,
}

/// <summary>An event or a snapshot, in the product's stored format.</summary>
internal sealed record StoredRow(long SequenceNr, string Manifest, byte[] Bytes);

/// <summary>What outlasts a server: SQLite in memory, and the events and snapshots of Akka's own journal.</summary>
internal sealed class Disk : IDisposable
{
    private const int IoErrorCode = 10;
    private const int MaxHealthyMilliseconds = 15;
    private const int MaxSlowMilliseconds = 4000;

    /// <summary>A journal begins part of the way to a snapshot, which a short story would not reach.</summary>
    private const int MaxFirstSequenceNr = 50;

    private readonly Random _random;
    private readonly Story _story;
    private readonly SqliteConnection _keepAlive;
    private readonly Dictionary<string, StoredJournal> _journals = [];
    private int _writesUnderWay;

    public Disk(Random random, Story story)
    {
        _random = random;
        _story = story;
        _keepAlive = Connect();
        var assembly = typeof(Database).Assembly;
        var scripts = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith("sqlite/", StringComparison.Ordinal));
        foreach (var script in scripts.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(script)!);
            using var command = new SqliteCommand(reader.ReadToEnd(), _keepAlive);
            command.ExecuteNonQuery();
        }
    }

    public DiskMode Mode { get; set; }

    public string ConnectionString { get; } = $"Data Source={Guid.NewGuid():N};Mode=Memory;Cache=Shared";

    public SqliteConnection Connect()
    {
        var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        return connection;
    }

    public StoredJournal JournalOf(string persistenceId)
    {
        if (!_journals.TryGetValue(persistenceId, out var journal))
        {
            journal = new StoredJournal { HighestSequenceNr = _random.Next(MaxFirstSequenceNr) };
            _journals.Add(persistenceId, journal);
        }

        return journal;
    }

    /// <summary>Takes as long as storage does, and fails if it is down.</summary>
    public async Task ReachAsync(VirtualClock clock)
    {
        await WaitAsync(clock);
        if (Mode == DiskMode.Down)
        {
            _story.Count(Tally.StorageRefused);
            throw new SqliteException("storage is down", IoErrorCode);
        }
    }

    /// <summary>A crash can come before the write, or between the write and its answer.</summary>
    public async Task WriteAsync(VirtualClock clock, Action write)
    {
        _writesUnderWay++;
        try
        {
            await ReachAsync(clock);
            write();
        }
        finally
        {
            _writesUnderWay--;
        }

        await WaitAsync(clock);
        ThrowIfAnswerIsLost();
    }

    public void ThrowIfAnswerIsLost()
    {
        if (Mode == DiskMode.LosesAnswers)
        {
            _story.Count(Tally.StorageAnswerLost);
            throw new SqliteException("the answer of storage was lost", IoErrorCode);
        }
    }

    public void AbandonWrites()
    {
        if (_writesUnderWay > 0)
        {
            _story.Count(Tally.WriteLostInCrash);
        }

        _writesUnderWay = 0;
    }

    public void Dispose() => _keepAlive.Dispose();

    private Task WaitAsync(VirtualClock clock)
    {
        if (Mode != DiskMode.Slow)
        {
            return Task.Delay(_random.Milliseconds(1, MaxHealthyMilliseconds), clock);
        }

        _story.Count(Tally.StorageSlow);
        return Task.Delay(_random.Milliseconds(1, MaxSlowMilliseconds), clock);
    }
}

/// <summary>What is stored of one persistent actor.</summary>
internal sealed class StoredJournal
{
    public long HighestSequenceNr { get; set; }

    public List<StoredRow> Events { get; } = [];

    public List<StoredRow> Snapshots { get; } = [];
}
