using System.Data.Common;
using System.Net.Sockets;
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
    public static async Task<PostgresDatabase> OpenAsync(
        PostgresAddress address,
        Action<string> waiting,
        CancellationToken cancellation
    )
    {
        var reportedReasons = new HashSet<string>();
        while (true)
        {
            try
            {
                await MigrateAsync(address, cancellation);
                await using var connection = new NpgsqlConnection(address.UnpooledConnectionString);
                await connection.OpenAsync(cancellation);
                var database = new PostgresDatabase(address);
                database.ReadBackupMark(connection);
                return database;
            }
            catch (Exception failure) when (failure is NpgsqlException { IsTransient: true } or SocketException)
            {
                var isNewReason = reportedReasons.Add(failure.Message);
                if (isNewReason)
                {
                    waiting($"Cannot reach {address}: {failure.Message.TrimEnd('.')}.");
                }
            }
            catch (NpgsqlException failure)
            {
                var advice =
                    failure.SqlState == PostgresErrorCodes.InvalidCatalogName
                        ? "Create it first, empty and owned by this user."
                        : "Check the user and the password in --postgres.";
                throw new StorageException($"Cannot use {address}: {failure.Message.TrimEnd('.')}. {advice}", failure);
            }

            await Task.Delay(RetryInterval, cancellation);
        }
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

    public override void Dispose() => Ownership.Dispose();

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

    /// <summary>Nodes that start together take turns, and all but the first find nothing to do.</summary>
    private static async Task MigrateAsync(PostgresAddress address, CancellationToken cancellation)
    {
        await using var connection = new NpgsqlConnection(address.UnpooledConnectionString);
        await connection.OpenAsync(cancellation);
        await using var takeLock = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLockKey})", connection);
        await takeLock.ExecuteNonQueryAsync(cancellation);
        Migrations.Run(
            DeployChanges.To.PostgresqlDatabase(address.UnpooledConnectionString),
            "postgres",
            $"The schema of {address}"
        );
    }
}
