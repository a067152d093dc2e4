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

    private const string LockFileName = "fleet.lock";
    private const int CommandTimeoutSeconds = 3;

    // SQLITE_CORRUPT and SQLITE_NOTADB.
    private const int CorruptCode = 11;
    private const int NotADatabaseCode = 26;

    private readonly string _connectionString;
    private readonly FileStream _lockFile;

    private SqliteDatabase(string path, FileStream lockFile)
    {
        var builder = new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = CommandTimeoutSeconds };
        _connectionString = builder.ToString();
        _lockFile = lockFile;
    }

    public override string ConnectionString => _connectionString;

    /// <exception cref="StorageException">The folder is in use, cannot be written, or holds something else.</exception>
    public static SqliteDatabase Open(string folder)
    {
        var fullFolder = Path.GetFullPath(folder);
        var path = Path.Combine(fullFolder, FileName);
        var lockFile = LockFolder(fullFolder);
        var database = new SqliteDatabase(path, lockFile);
        try
        {
            database.Migrate(path);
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
        var path = Path.Combine(folder, FileName);
        var builder = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        try
        {
            using var connection = new SqliteConnection(builder.ToString());
            connection.Open();

            var target = Directory.CreateDirectory(targetFolder);
            using var command = new SqliteCommand("VACUUM INTO @target", connection);
            command.Parameters.AddWithValue("target", Path.Combine(target.FullName, FileName));
            command.ExecuteNonQuery();
        }
        catch (SqliteException failure)
        {
            if (File.Exists(path))
            {
                throw new StorageException($"{path} could not be copied: {failure.Message}", failure);
            }

            throw new StorageException(
                $"There is no {path}. Give the server's data folder with --data, or its database with --postgres.",
                failure
            );
        }
    }

    /// <summary>
    /// Sets up a connection that has just been opened. Full sync is what lets an acknowledged change survive a power
    /// cut. SQLite's own wait for a lock is far finer than the driver's.
    /// </summary>
    public static void ConfigureConnection(DbConnection connection) =>
        ExecuteScalar(connection, "PRAGMA synchronous = FULL; PRAGMA busy_timeout = 1000");

    public override Task<DbConnection> OpenAsync() => Task.FromResult<DbConnection>(Connect());

    public override void Dispose()
    {
        using (var connection = new SqliteConnection(_connectionString))
        {
            SqliteConnection.ClearPool(connection);
        }

        _lockFile.Dispose();
    }

    public override string ToString() => new SqliteConnectionStringBuilder(_connectionString).DataSource;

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
    }

    private static StorageException CreateDamagedException(string path, string damage) =>
        new(
            $"{path} is damaged ({Wording.Printable(damage)}), and has been left as it is. Put a backup in its place. "
                + "To start with no desired state, move the whole data folder away."
        );

    /// <summary>The system lets go of the lock when the process ends, however it ends.</summary>
    private static FileStream LockFolder(string folder)
    {
        var path = Path.Combine(folder, LockFileName);
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new StorageException(
                $"Another FleetControl server is already using the data folder {folder}. "
                    + "Stop that one first, or give this one its own --data.",
                failure
            );
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StorageException(
                $"The data folder {folder} cannot be written: {failure.Message} Choose another with --data.",
                failure
            );
        }
    }

    private static object? ExecuteScalar(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(_connectionString);
        connection.Open();
        ConfigureConnection(connection);
        return connection;
    }

    private void Migrate(string path)
    {
        try
        {
            ThrowIfFileIsLost(path);
            using (var connection = Connect())
            {
                var checkResult = ExecuteScalar(connection, "PRAGMA quick_check(1)");
                if (checkResult is string damage and not "ok")
                {
                    throw CreateDamagedException(path, damage);
                }

                ExecuteScalar(connection, "PRAGMA journal_mode = WAL");
            }

            IsNew = Migrations.Run(DeployChanges.To.SqliteDatabase(_connectionString), "sqlite", path);
            using (var connection = Connect())
            {
                ReadBackupMark(connection);
            }

            _lockFile.Write("This folder has a database.\n"u8);
            _lockFile.Flush();
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is CorruptCode or NotADatabaseCode)
        {
            throw CreateDamagedException(path, failure.Message);
        }
        catch (SqliteException failure)
        {
            throw new StorageException(
                $"{path} cannot be opened, and has been left as it is: {failure.Message}",
                failure
            );
        }
    }

    /// <summary>
    /// SQLite takes an empty file for a new database. The lock file remembers whether there has been one.
    /// </summary>
    private void ThrowIfFileIsLost(string path)
    {
        var hasHadDatabase = _lockFile.Length > 0;
        if (!hasHadDatabase || new FileInfo(path) is { Exists: true, Length: > 0 })
        {
            return;
        }

        var movedPath = Path.Combine(Path.GetDirectoryName(path)!, MovedFileName);
        if (File.Exists(movedPath))
        {
            throw new StorageException(
                $"The data of {path} has moved to PostgreSQL. Start the server with --postgres."
            );
        }

        throw CreateDamagedException(path, "the file is missing or empty");
    }
}
