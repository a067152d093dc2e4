using System.Data.Common;
using System.Net.Sockets;
using DbUp;
using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>A PostgreSQL database, for one server or for the nodes of one cluster.</summary>
internal sealed class PostgresDatabase : Database
{
    private const long MigrationLock = 0x466C656574_01;

    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(500);

    private readonly PostgresAddress _address;

    private PostgresDatabase(PostgresAddress address) =>
        (_address, Ownership) = (address, new DatabaseOwnership(address));

    public DatabaseOwnership Ownership { get; }

    public override string ConnectionString => _address.Pooled;

    /// <summary>Waits for as long as the database takes to come up, as after a power cut.</summary>
    /// <param name="waiting">Is told why, once for each reason.</param>
    /// <exception cref="StorageException">Waiting would not help.</exception>
    public static async Task<PostgresDatabase> OpenAsync(
        PostgresAddress address,
        Action<string> waiting,
        CancellationToken cancellation
    )
    {
        for (var reasons = new HashSet<string>(); ; await Task.Delay(Pace, cancellation))
        {
            try
            {
                await MigrateAsync(address, cancellation);
                return new PostgresDatabase(address);
            }
            catch (Exception failure) when (failure is NpgsqlException { IsTransient: true } or SocketException)
            {
                if (reasons.Add(failure.Message))
                {
                    waiting($"Cannot reach {address}: {failure.Message.TrimEnd('.')}.");
                }
            }
            catch (NpgsqlException failure)
            {
                var cure =
                    failure.SqlState == PostgresErrorCodes.InvalidCatalogName
                        ? "Create it first, empty and owned by this user."
                        : "Check the user and the password in --postgres.";
                throw new StorageException($"Cannot use {address}: {failure.Message.TrimEnd('.')}. {cure}", failure);
            }
        }
    }

    public override async Task<DbConnection> OpenAsync()
    {
        var connection = new NpgsqlConnection(_address.Pooled);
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

    /// <summary>Many statements to a round trip.</summary>
    protected override async Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements)
    {
        foreach (var some in statements.Chunk(1000))
        {
            await using var batch = connection.CreateBatch();
            foreach (var statement in some)
            {
                var command = new NpgsqlBatchCommand(statement.Sql);
                Bind(statement, command.Parameters, command.CreateParameter);
                batch.BatchCommands.Add(command);
            }

            await batch.ExecuteNonQueryAsync();
        }
    }

    /// <summary>Nodes that start together take turns, and all but the first find nothing to do.</summary>
    private static async Task MigrateAsync(PostgresAddress address, CancellationToken cancellation)
    {
        await using var connection = new NpgsqlConnection(address.Unpooled);
        await connection.OpenAsync(cancellation);
        await using var turn = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLock})", connection);
        await turn.ExecuteNonQueryAsync(cancellation);
        Migrations.Run(DeployChanges.To.PostgresqlDatabase(address.Unpooled), "postgres", $"The schema of {address}");
    }
}
