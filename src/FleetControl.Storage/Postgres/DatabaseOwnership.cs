using System.Net.Sockets;
using Npgsql;

namespace FleetControl.Storage.Postgres;

/// <summary>
/// Keeps a database to one tenant: a single server, which holds an advisory lock alone, or one cluster, whose nodes
/// share it. So a seed node that cannot reach its cluster never founds a second.
/// </summary>
internal sealed class DatabaseOwnership(PostgresAddress address) : IDisposable
{
    private const long Key = 0x466C656574_02;

    /// <summary>A restart of the database drops every lock, and its tenant is given time to take its own again.</summary>
    private const string IsSettled = "(term = 0 OR now() - pg_postmaster_start_time() > interval '3 seconds')";

    /// <summary>The lock of a machine that has lost its power is let go after ten seconds, and not after two hours.</summary>
    private const string KeepAlive =
        "SET tcp_keepalives_idle = 4; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3; SET tcp_user_timeout = 10000";

    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(500);

    private NpgsqlConnection? _session;
    private bool _isLocked;
    private bool _isShared;

    /// <summary>The tenant that this server is, or is about to join.</summary>
    public long Term { get; private set; }

    public StorageException InUse =>
        new(
            $"Another FleetControl server is already using {address}. Stop that one first, or run both as nodes of a cluster."
        );

    /// <exception cref="StorageException">It has a tenant.</exception>
    public async Task TakeAloneAsync(CancellationToken cancellation)
    {
        for (var attempt = 1; !await TryFoundAsync(isShared: false); attempt++)
        {
            await (attempt < 10 ? Task.Delay(Pace, cancellation) : throw InUse);
        }
    }

    /// <summary>Becomes the tenant if there is none.</summary>
    public async Task<bool> TryFoundAsync(bool isShared)
    {
        _isShared = isShared;
        var term = await AskAsync<long>(
            $"UPDATE tenancy SET term = term + 1 WHERE CASE WHEN NOT {IsSettled} THEN false WHEN pg_try_advisory_xact_lock({Key}) THEN {TakeLock} END RETURNING term"
        );
        (Term, _isLocked) = (term ?? Term, term is not null);
        return _isLocked;
    }

    /// <summary>Notes which cluster there is to join.</summary>
    /// <returns>False if a single server has the database.</returns>
    public async Task<bool> LookAsync()
    {
        _isShared = true;
        Term = await AskAsync<long>("SELECT term FROM tenancy") ?? Term;
        return await AskAsync<bool>($"SELECT pg_try_advisory_xact_lock_shared({Key})") != false;
    }

    /// <summary>Holds the lock, through any outage of the database. Ends if another tenant has taken over meanwhile.</summary>
    public async Task KeepAsync(CancellationToken cancellation)
    {
        while (await AskAsync<long>("SELECT term FROM tenancy") is not { } term || term == Term)
        {
            _isLocked = _isLocked || await AskAsync<bool>($"SELECT {TakeLock}") == true;
            await Task.Delay(Pace, cancellation);
        }
    }

    public void Dispose() => _session?.Dispose();

    private string TakeLock => $"pg_try_advisory_lock{(_isShared ? "_shared" : "")}({Key})";

    /// <returns>Null if there is no row, or no database just now.</returns>
    private async Task<T?> AskAsync<T>(string sql)
        where T : struct
    {
        try
        {
            if (_session is null)
            {
                await (_session = new NpgsqlConnection(address.Unpooled)).OpenAsync();
                sql = $"{KeepAlive}; {sql}";
            }

            await using var command = new NpgsqlCommand(sql, _session);
            return await command.ExecuteScalarAsync() as T?;
        }
        catch (Exception failure) when (failure is NpgsqlException or SocketException)
        {
            // The pool's connections are as dead as this one, and each would cost a change.
            using var pooled = new NpgsqlConnection(address.Pooled);
            NpgsqlConnection.ClearPool(pooled);
            _session?.Dispose();
            (_session, _isLocked) = (null, false);
            return null;
        }
    }
}
