using System.Data.Common;
using DbUp;
using FleetControl.Domain.Text;
using Microsoft.Data.Sqlite;

namespace FleetControl.Storage;

/// <summary>The database file in a data folder, which one server at a time may use.</summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "fleet.db";

    /// <summary>
    /// What the file is called once its data is in PostgreSQL, so that no server starts from it by mistake.
    /// </summary>
    public const string MovedFileName = "fleet.moved.db";

    private const int CommandTimeoutSeconds = 3;

    /// <summary>Longer than a command waits for a lock, and shorter than a stop may take.</summary>
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(10);

    private readonly string _path;
    private readonly string _connectionString;
    private readonly DataFolderLock _folderLock;
    private readonly OpenConnections _connections = new();

    private SqliteDatabase(string folder)
    {
        _path = Path.Combine(folder, FileName);
        var builder = new SqliteConnectionStringBuilder { DataSource = _path, DefaultTimeout = CommandTimeoutSeconds };
        _connectionString = builder.ToString();
        _folderLock = DataFolderLock.Take(folder);
    }

    public override string ConnectionString => _connectionString;

    /// <exception cref="StorageException">The folder is in use, cannot be written, or holds something else.</exception>
    public static SqliteDatabase Open(string folder) => OpenWithout(folder, omittedTopics: []);

    /// <param name="beforeUpgrade">Is called with the database of an older version, before that is changed.</param>
    public static async Task<SqliteDatabase> OpenAsync(string folder, Func<Database, Task> beforeUpgrade)
    {
        var database = new SqliteDatabase(Path.GetFullPath(folder));
        try
        {
            var migrations = database.Examine(omittedTopics: []);
            if (migrations.IsUpgrade)
            {
                await beforeUpgrade(database);
            }

            database.Migrate(migrations);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Opens it in the format of an older version, which lacks these migrations.</summary>
    public static SqliteDatabase OpenWithout(string folder, ImmutableArray<string> omittedTopics)
    {
        var database = new SqliteDatabase(Path.GetFullPath(folder));
        try
        {
            database.Migrate(database.Examine(omittedTopics));
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Writes a whole and consistent copy, whether or not a server is running on the folder.</summary>
    public static void Backup(string folder, string targetFolder)
    {
        var path = Path.GetFullPath(Path.Combine(folder, FileName));
        if (!File.Exists(path))
        {
            throw new StorageException(
                $"There is no {Path.Combine(folder, FileName)}. "
                    + "Give the server's data folder with --data, or its database with --postgres."
            );
        }

        try
        {
            if (!DataFolderLock.IsTaken(folder))
            {
                ThrowIfUnsound(path);
            }

            VacuumInto(path, targetFolder);
        }
        catch (SqliteException failure)
        {
            throw new StorageException($"{path} could not be copied: {failure.Message}", failure);
        }
    }

    /// <summary>
    /// Sets up a connection that has just been opened. Full sync is what lets an acknowledged change survive a power
    /// cut. SQLite's own wait for a lock is far finer than the driver's.
    /// </summary>
    public static void ConfigureConnection(DbConnection connection) =>
        Execute(connection, "PRAGMA synchronous = FULL; PRAGMA busy_timeout = 1000");

    public static bool HasTable(DbConnection connection, string name)
    {
        using var command = connection.CreateCommand();
        var statement = new Statement("SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = @p0", name);
        command.CommandText = statement.Sql;
        BindParameters(statement, command.Parameters, command.CreateParameter);
        return command.ExecuteScalar() is not null;
    }

    /// <summary>
    /// Every connection passes here before it is opened, so that <see cref="Dispose"/> can wait for it.
    /// </summary>
    public void Track(DbConnection connection) => _connections.Add(connection);

    public override Task<DbConnection> OpenAsync() => Task.FromResult<DbConnection>(Connect());

    public override Task CopyToAsync(string folder) => Task.Run(() => VacuumInto(_path, folder));

    /// <summary>Afterwards the log has been folded into the file, and nothing touches either.</summary>
    public override void Dispose()
    {
        _connections.Close(CloseTimeout);
        using (var connection = new SqliteConnection(_connectionString))
        {
            SqliteConnection.ClearPool(connection);
        }

        _folderLock.Dispose();
    }

    public override string ToString() => _path;

    /// <summary>Uses one command, which stays prepared while its text is the same.</summary>
    protected override async Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements)
    {
        await using var command = connection.CreateCommand();
        foreach (var statement in statements)
        {
            command.CommandText = statement.Sql;
            BindParameters(statement, command.Parameters, command.CreateParameter);
            await command.ExecuteNonQueryAsync();
        }

        CommitStamp.Renew(connection);
    }

    private static void VacuumInto(string path, string targetFolder)
    {
        var builder = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        using var connection = new SqliteConnection(builder.ToString());
        connection.Open();

        var target = Directory.CreateDirectory(targetFolder);
        using var command = new SqliteCommand("VACUUM INTO @target", connection);
        command.Parameters.AddWithValue("target", Path.Combine(target.FullName, FileName));
        command.ExecuteNonQuery();
    }

    private static void ThrowIfUnsound(string path)
    {
        if (SqliteFileCheck.HasForeignLog(path))
        {
            throw new StorageException(
                $"{path}{WriteAheadLog.Suffix} belongs to another database than the {FileName} beside it, and would "
                    + "damage it. Both have been left as they are. Use 'fleetctl restore' to put a backup in place. "
                    + $"Or move {FileName}{WriteAheadLog.Suffix} and {FileName}{WriteAheadLog.IndexSuffix} away, "
                    + "and start with --from-backup."
            );
        }

        if (SqliteFileCheck.FindDamage(path, isThorough: false) is { } damage)
        {
            throw CreateDamagedException(path, damage);
        }
    }

    private static StorageException CreateDamagedException(string path, string damage) =>
        new(
            $"{path} is damaged ({damage}), and has been left as it is. "
                + "Put a backup in its place with 'fleetctl restore'; the nightly ones are in 'backups' beside it. "
                + "To start with no desired state, move the whole data folder away."
        );

    private static void Execute(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteScalar();
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(_connectionString);
        try
        {
            Track(connection);
            connection.Open();
            ConfigureConnection(connection);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>No connection that can write is opened until the file is known to be sound.</summary>
    private Migrations Examine(ImmutableArray<string> omittedTopics)
    {
        try
        {
            UnfinishedRestore.ThrowIfIn(Path.GetDirectoryName(_path)!);
            ThrowIfMoved();
            if (_folderLock.HasHadDatabase || SqliteFileCheck.HasContent(_path) || WriteAheadLog.IsBeside(_path))
            {
                ThrowIfUnsound(_path);
            }

            return Migrations.Read(DeployChanges.To.SqliteDatabase(_connectionString), "sqlite", _path, omittedTopics);
        }
        catch (SqliteException failure)
        {
            throw Explain(failure);
        }
    }

    private void Migrate(Migrations migrations)
    {
        try
        {
            using var connection = Connect();
            Execute(connection, "PRAGMA journal_mode = WAL");
            migrations.Run();
            IsNew = migrations.IsEmpty;
            if (HasTable(connection, "backup_mark"))
            {
                ReadBackupMark(connection);
            }

            _folderLock.NoteDatabase();
        }
        catch (SqliteException failure)
        {
            throw Explain(failure);
        }
    }

    private StorageException Explain(SqliteException failure)
    {
        if (SqliteFileCheck.IsDamage(failure))
        {
            return CreateDamagedException(_path, Wording.Printable(failure.Message));
        }

        return new StorageException(
            $"{_path} cannot be opened, and has been left as it is: {failure.Message}",
            failure
        );
    }

    private void ThrowIfMoved()
    {
        var movedPath = Path.Combine(Path.GetDirectoryName(_path)!, MovedFileName);
        if (_folderLock.HasHadDatabase && !SqliteFileCheck.HasContent(_path) && File.Exists(movedPath))
        {
            throw new StorageException(
                $"The data of {_path} has moved to PostgreSQL. Start the server with --postgres."
            );
        }
    }
}
