using System.Data.Common;
using DbUp;
using FleetControl.Domain.Text;
using Microsoft.Data.Sqlite;

namespace FleetControl.Storage;

/// <summary>The database file in a data folder, which one server at a time may use.</summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "fleet.db";

    /// <summary>What the file is called once its data is in PostgreSQL, so that no server starts from it by mistake.</summary>
    public const string MovedFileName = "fleet.moved.db";

    private const int CorruptCode = 11;
    private const int NotADatabaseCode = 26;

    private readonly string _connectionString;
    private readonly FileStream _lock;

    private SqliteDatabase(string path, FileStream folderLock) =>
        (_connectionString, _lock) = (
            new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 3 }.ToString(),
            folderLock
        );

    public override string ConnectionString => _connectionString;

    /// <exception cref="StorageException">The folder is in use, cannot be written, or holds something else.</exception>
    public static SqliteDatabase Open(string folder)
    {
        var path = Path.Combine(Path.GetFullPath(folder), FileName);
        var database = new SqliteDatabase(path, Lock(Path.GetFullPath(folder)));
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
        try
        {
            using var connection = new SqliteConnection(
                new SqliteConnectionStringBuilder
                {
                    DataSource = path,
                    Mode = SqliteOpenMode.ReadWrite,
                    Pooling = false,
                }.ToString()
            );
            connection.Open();
            using var command = new SqliteCommand("VACUUM INTO @target", connection);
            command.Parameters.AddWithValue(
                "target",
                Path.Combine(Directory.CreateDirectory(targetFolder).FullName, FileName)
            );
            command.ExecuteNonQuery();
        }
        catch (SqliteException failure)
        {
            throw new StorageException(
                File.Exists(path)
                    ? $"{path} could not be copied: {failure.Message}"
                    : $"There is no {path}. Give the server's data folder with --data, or its database with --postgres.",
                failure
            );
        }
    }

    public override Task<DbConnection> OpenAsync() => Task.FromResult<DbConnection>(Connect());

    public override void Dispose()
    {
        using (var connection = new SqliteConnection(_connectionString))
        {
            SqliteConnection.ClearPool(connection);
        }

        _lock.Dispose();
    }

    public override string ToString() => new SqliteConnectionStringBuilder(_connectionString).DataSource;

    /// <summary>One command, which stays prepared while its text is the same.</summary>
    protected override async Task ExecuteAsync(DbConnection connection, IEnumerable<Statement> statements)
    {
        await using var command = connection.CreateCommand();
        foreach (var statement in statements)
        {
            command.CommandText = statement.Sql;
            Bind(statement, command.Parameters, command.CreateParameter);
            await command.ExecuteNonQueryAsync();
        }
    }

    private static StorageException Damaged(string path, string how) =>
        new(
            $"{path} is damaged ({Wording.Printable(how)}), and has been left as it is. Put a backup in its place. To start with no desired state, move the whole data folder away."
        );

    /// <summary>The system lets go of the lock when the process ends, however it ends.</summary>
    private static FileStream Lock(string folder)
    {
        var path = Path.Combine(folder, "fleet.lock");
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new StorageException(
                $"Another FleetControl server is already using the data folder {folder}. Stop that one first, or give this one its own --data.",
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

    /// <summary>Full sync is what lets an acknowledged change survive a power cut. SQLite's own wait for a lock is far finer than the driver's.</summary>
    public static void Prepare(DbConnection connection) =>
        Run(connection, "PRAGMA synchronous = FULL; PRAGMA busy_timeout = 1000");

    private static object? Run(DbConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        return command.ExecuteScalar();
    }

    private SqliteConnection Connect()
    {
        var connection = new SqliteConnection(_connectionString);
        connection.Open();
        Prepare(connection);
        return connection;
    }

    private void Migrate(string path)
    {
        try
        {
            // SQLite takes an empty file for a new database. The lock file remembers whether there has been one.
            if (_lock.Length > 0 && new FileInfo(path) is not { Exists: true, Length: > 0 })
            {
                throw File.Exists(Path.Combine(Path.GetDirectoryName(path)!, MovedFileName))
                    ? new StorageException(
                        $"The data of {path} has moved to PostgreSQL. Start the server with --postgres."
                    )
                    : Damaged(path, "the file is missing or empty");
            }

            using (var connection = Connect())
            {
                Run(
                    connection,
                    Run(connection, "PRAGMA quick_check(1)") is string verdict and not "ok"
                        ? throw Damaged(path, verdict)
                        : "PRAGMA journal_mode = WAL"
                );
            }

            IsNew = Migrations.Run(DeployChanges.To.SqliteDatabase(_connectionString), "sqlite", path);
            _lock.Write("This folder has a database.\n"u8);
            _lock.Flush();
        }
        catch (SqliteException failure)
        {
            throw failure.SqliteErrorCode is CorruptCode or NotADatabaseCode
                ? Damaged(path, failure.Message)
                : new StorageException(
                    $"{path} cannot be opened, and has been left as it is: {failure.Message}",
                    failure
                );
        }
    }
}
