using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace FleetControl.Storage;

/// <summary>
/// The connections to a SQLite file that are in use. An actor that stops does not wait for the queries that it began,
/// and the last connection to close writes to the file. So the database waits for them before it gives up its folder.
/// </summary>
internal sealed class OpenConnections
{
    /// <summary>SQLITE_CANTOPEN.</summary>
    private const int CannotOpenCode = 14;

    private readonly HashSet<DbConnection> _connections = [];
    private readonly Lock _lock = new();
    private readonly TaskCompletionSource _allClosed = new();
    private bool _isClosing;

    /// <summary>Is called before the connection is opened.</summary>
    /// <exception cref="SqliteException">The database has been closed.</exception>
    public void Add(DbConnection connection)
    {
        lock (_lock)
        {
            if (_isClosing)
            {
                throw new SqliteException("The server is stopping, and has closed its database.", CannotOpenCode);
            }

            _connections.Add(connection);
        }

        connection.Disposed += (_, _) => Remove(connection);
        connection.StateChange += (_, change) =>
        {
            if (change.CurrentState == ConnectionState.Closed)
            {
                Remove(connection);
            }
        };
    }

    /// <summary>Refuses new connections, and waits for those in use.</summary>
    public void Close(TimeSpan timeout)
    {
        lock (_lock)
        {
            _isClosing = true;
            if (_connections.Count == 0)
            {
                return;
            }
        }

        _allClosed.Task.Wait(timeout);
    }

    private void Remove(DbConnection connection)
    {
        lock (_lock)
        {
            _connections.Remove(connection);
            if (_isClosing && _connections.Count == 0)
            {
                _allClosed.TrySetResult();
            }
        }
    }
}
