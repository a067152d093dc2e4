using System.Data.Common;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using DbUp;
using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>A PostgreSQL database, for one server or for the nodes of one cluster.</summary>
internal sealed class PostgresDatabase : Database
{
    /// <summary>The key of an advisory lock: "Fleet" in ASCII, and a number.</summary>
    private const long MigrationLockKey = 0x466C656574_01;

    private const int MaxStatementsPerBatch = 1000;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);

    private readonly PostgresAddress _address;
    private ImmutableArray<string> _pendingTopics = [];
    private DataFolderLock? _folderLock;

    private PostgresDatabase(PostgresAddress address)
    {
        _address = address;
        Ownership = new DatabaseOwnership(address);
    }

    public DatabaseOwnership Ownership { get; }

    public override string ConnectionString => _address.PooledConnectionString;

    /// <summary>Waits for as long as the database takes to come up, as after a power cut.</summary>
    /// <param name="waiting">Is called with the reason for waiting, once for each reason.</param>
    /// <exception cref="StorageException">Waiting would not help.</exception>
    public static Task<PostgresDatabase> OpenAsync(
        PostgresAddress address,
        Action<string> waiting,
        CancellationToken cancellation
    ) => OpenAsync(address, waiting, _ => Task.CompletedTask, cancellation);

    /// <param name="beforeUpgrade">Is called with the database of an older version, before that is changed.</param>
    public static async Task<PostgresDatabase> OpenAsync(
        PostgresAddress address,
        Action<string> waiting,
        Func<Database, Task> beforeUpgrade,
        CancellationToken cancellation
    )
    {
        var database = new PostgresDatabase(address);
        await database.RetryAsync(() => database.MigrateAsync(beforeUpgrade, cancellation), waiting, cancellation);
        return database;
    }

    /// <summary>For a backup, which must not upgrade the database under an older server.</summary>
    public static async Task<PostgresDatabase> OpenUnchangedAsync(
        PostgresAddress address,
        Action<string> waiting,
        CancellationToken cancellation
    )
    {
        var database = new PostgresDatabase(address);
        await database.RetryAsync(() => database.ReadFormatAsync(cancellation), waiting, cancellation);
        return database;
    }

    /// <summary>
    /// Shows the server's data folder as in use until this is disposed, so that a restore refuses it.
    /// </summary>
    public void HoldDataFolder(string folder) => _folderLock = DataFolderLock.Share(folder);

    public override async Task CopyToAsync(string folder)
    {
        using var target = SqliteDatabase.OpenWithout(folder, _pendingTopics);
        await using var connection = await target.OpenAsync();
        var tables = DatabaseCopier.Tables.RemoveAll(table => !SqliteDatabase.HasTable(connection, table.Name));
        await DatabaseCopier.CopyAsync(this, target, tables);
    }

    public override async Task<DbConnection> OpenAsync()
    {
        var connection = new NpgsqlConnection(_address.PooledConnectionString);
        try
        {
            await connection.OpenAsync();
            return connection;
        }
        catch (SocketException failure)
        {
            // A name that does not resolve is the one failure that the driver does not wrap.
            throw new NpgsqlException(failure.Message, failure);
        }
    }

    public override void Dispose()
    {
        Ownership.Dispose();
        _folderLock?.Dispose();
    }

    public override string ToString() => _address.ToString();

    /// <summary>Sends many statements to a round trip.</summary>
    protected override async Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements)
    {
        foreach (var chunk in statements.Chunk(MaxStatementsPerBatch))
        {
            await using var batch = connection.CreateBatch();
            foreach (var statement in chunk)
            {
                var command = new NpgsqlBatchCommand(statement.Sql);
                BindParameters(statement, command.Parameters, command.CreateParameter);
                batch.BatchCommands.Add(command);
            }

            await batch.ExecuteNonQueryAsync();
        }
    }

    /// <summary>With several hosts, the driver gathers the failures of all.</summary>
    private static bool IsPassing(Exception failure) =>
        failure switch
        {
            NpgsqlException { InnerException: AggregateException all } => all.InnerExceptions.Any(IsPassing),
            NpgsqlException { IsTransient: true } or SocketException or TimeoutException => true,
            _ => false,
        };

    private static string Advise(Exception failure) =>
        failure switch
        {
            PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
                "Create it first, empty and owned by this user.",
            CryptographicException or { InnerException: AuthenticationException or CryptographicException } =>
                "A certificate was not accepted. Check the host's name, sslmode, sslrootcert, sslcert and sslkey.",
            PostgresException => "Check the user and the password in --postgres.",
            _ => "Check the user, the password and the options in --postgres.",
        };

    private async Task RetryAsync(Func<Task> attempt, Action<string> waiting, CancellationToken cancellation)
    {
        var reportedReasons = new HashSet<string>();
        while (true)
        {
            try
            {
                await attempt();
                return;
            }
            catch (Exception failure) when (IsPassing(failure))
            {
                var isNewReason = reportedReasons.Add(failure.Message);
                if (isNewReason)
                {
                    waiting($"Cannot reach {_address}: {failure.Message.TrimEnd('.')}.");
                }
            }
            catch (Exception failure) when (failure is NpgsqlException or CryptographicException)
            {
                var reason = failure.Message.TrimEnd('.');
                throw new StorageException($"Cannot use {_address}: {reason}. {Advise(failure)}", failure);
            }

            await Task.Delay(RetryInterval, cancellation);
        }
    }

    /// <summary>Nodes that start together take turns, and all but the first find nothing to do.</summary>
    private async Task MigrateAsync(Func<Database, Task> beforeUpgrade, CancellationToken cancellation)
    {
        await using var connection = new NpgsqlConnection(_address.UnpooledConnectionString);
        await connection.OpenAsync(cancellation);
        await using var takeLock = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLockKey})", connection);
        await takeLock.ExecuteNonQueryAsync(cancellation);

        var migrations = ReadMigrations();
        if (migrations.IsUpgrade)
        {
            _pendingTopics = migrations.PendingTopics;
            await beforeUpgrade(this);
        }

        migrations.Run();
        _pendingTopics = [];
        ReadBackupMark(connection);
    }

    private async Task ReadFormatAsync(CancellationToken cancellation)
    {
        await using var connection = new NpgsqlConnection(_address.UnpooledConnectionString);
        await connection.OpenAsync(cancellation);
        var migrations = ReadMigrations();
        if (migrations.IsEmpty)
        {
            throw new StorageException($"There is no venue in {_address}. Give the server's database with --postgres.");
        }

        _pendingTopics = migrations.PendingTopics;
    }

    private Migrations ReadMigrations() =>
        Migrations.Read(
            DeployChanges.To.PostgresqlDatabase(_address.UnpooledConnectionString),
            "postgres",
            $"The schema of {_address}",
            omittedTopics: []
        );
}
