using System.Diagnostics;
using System.Net.Sockets;
using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>
/// Keeps a database to one owner: a single server, which holds an advisory lock alone, or one cluster, whose nodes
/// share it. So a seed node that cannot reach its cluster never founds a second.
/// </summary>
internal sealed class DatabaseOwnership(PostgresAddress address) : IDisposable
{
    /// <summary>The key of the advisory lock: "Fleet" in ASCII, and a number.</summary>
    private const long LockKey = 0x466C656574_02;

    private const int MaxAttemptsToTakeAlone = 10;

    private const string SelectTermSql = "SELECT term FROM tenancy";

    /// <summary>
    /// A restart of the database drops every lock, and its owner is given time to take its own again.
    /// </summary>
    private const string IsPastRestartGraceSql =
        "(term = 0 OR now() - pg_postmaster_start_time() > interval '3 seconds')";

    /// <summary>
    /// The lock of a machine that has lost its power is let go after ten seconds, and not after two hours.
    /// </summary>
    private const string KeepAliveSql = """
        SET tcp_keepalives_idle = 4;
        SET tcp_keepalives_interval = 2;
        SET tcp_keepalives_count = 3;
        SET tcp_user_timeout = 10000
        """;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private NpgsqlConnection? _session;
    private bool _holdsLock;
    private bool _isShared;
    private long _lockConfirmedTimestamp;

    /// <summary>Numbers the owners: this is the one that this server is, or is about to join.</summary>
    public long Term { get; private set; }

    /// <summary>Another owner has taken over.</summary>
    public bool IsLost { get; private set; }

    /// <summary>The last question to the database was answered.</summary>
    public bool IsConnected => _session is not null;

    /// <summary>How long ago the lock was last known to be held; null if it never was.</summary>
    public TimeSpan? SinceLockConfirmed
    {
        get
        {
            var timestamp = Volatile.Read(ref _lockConfirmedTimestamp);
            return timestamp == 0 ? null : Stopwatch.GetElapsedTime(timestamp);
        }
    }

    public StorageException InUseException =>
        new(
            $"Another FleetControl server is already using {address}. "
                + "Stop that one first, or run both as nodes of a cluster."
        );

    private string TryLockSql =>
        _isShared ? $"pg_try_advisory_lock_shared({LockKey})" : $"pg_try_advisory_lock({LockKey})";

    /// <exception cref="StorageException">The database has an owner.</exception>
    public async Task AcquireExclusiveAsync(CancellationToken cancellation)
    {
        for (var attempt = 1; attempt <= MaxAttemptsToTakeAlone; attempt++)
        {
            if (await TryBecomeOwnerAsync(isShared: false))
            {
                return;
            }

            if (attempt < MaxAttemptsToTakeAlone)
            {
                await Task.Delay(PollInterval, cancellation);
            }
        }

        throw InUseException;
    }

    /// <summary>Becomes the owner if there is none.</summary>
    public async Task<bool> TryBecomeOwnerAsync(bool isShared)
    {
        _isShared = isShared;
        var beginTermSql = $"""
            UPDATE tenancy SET term = term + 1
            WHERE CASE
                WHEN NOT {IsPastRestartGraceSql} THEN false
                WHEN pg_try_advisory_xact_lock({LockKey}) THEN {TryLockSql}
            END
            RETURNING term
            """;
        if (await QueryScalarAsync<long>(beginTermSql) is not { } newTerm)
        {
            _holdsLock = false;
            return false;
        }

        Term = newTerm;
        _holdsLock = true;
        return true;
    }

    /// <summary>Notes which cluster there is to join.</summary>
    /// <returns>False if a single server has the database.</returns>
    public async Task<bool> PrepareToJoinAsync()
    {
        _isShared = true;
        if (await QueryScalarAsync<long>(SelectTermSql) is { } currentTerm)
        {
            Term = currentTerm;
        }

        // A database that does not answer is no sign of a single server.
        var canShare = await QueryScalarAsync<bool>($"SELECT pg_try_advisory_xact_lock_shared({LockKey})");
        return canShare ?? true;
    }

    /// <summary>
    /// Holds the lock, through any outage of the database. Ends if another owner has taken over meanwhile.
    /// </summary>
    public async Task HoldLockAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var askedTimestamp = Stopwatch.GetTimestamp();
            var currentTerm = await QueryScalarAsync<long>(SelectTermSql);
            var hasOtherOwner = currentTerm is not null && currentTerm != Term;
            if (hasOtherOwner)
            {
                IsLost = true;
                return;
            }

            if (_holdsLock)
            {
                Volatile.Write(ref _lockConfirmedTimestamp, askedTimestamp);
            }
            else
            {
                var isLocked = await QueryScalarAsync<bool>($"SELECT {TryLockSql}");
                _holdsLock = isLocked ?? false;
            }

            await Task.Delay(PollInterval, cancellation);
        }
    }

    public void Dispose() => _session?.Dispose();

    /// <returns>Null if there is no row, or no database just now.</returns>
    private async Task<T?> QueryScalarAsync<T>(string sql)
        where T : struct
    {
        try
        {
            if (_session is null)
            {
                _session = new NpgsqlConnection(address.UnpooledConnectionString);
                await _session.OpenAsync();
                sql = $"{KeepAliveSql}; {sql}";
            }

            await using var command = new NpgsqlCommand(sql, _session);
            return await command.ExecuteScalarAsync() as T?;
        }
        catch (Exception failure) when (failure is NpgsqlException or SocketException)
        {
            DropConnections();
            return null;
        }
    }

    private void DropConnections()
    {
        // The pool's connections are as dead as the session, and each would make one change fail.
        using var pooled = new NpgsqlConnection(address.PooledConnectionString);
        NpgsqlConnection.ClearPool(pooled);

        _session?.Dispose();
        _session = null;
        _holdsLock = false;
    }
}
