using FleetControl.Domain.Text;
using Microsoft.Data.Sqlite;

namespace FleetControl.Storage;

/// <summary>
/// Examines a SQLite file and its log, and writes to neither. This process must not have the database open: on Unix,
/// closing a file drops all of the process's locks on it.
/// </summary>
internal static class SqliteFileCheck
{
    public const string MissingOrEmpty = "the file is missing or empty";

    // SQLITE_CORRUPT and SQLITE_NOTADB.
    private const int CorruptCode = 11;
    private const int NotADatabaseCode = 26;

    private const int HeaderSize = 100;
    private const int WriteFormatOffset = 18;
    private const byte WalFormat = 2;

    public static bool HasContent(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    public static bool IsDamage(SqliteException failure) => failure.SqliteErrorCode is CorruptCode or NotADatabaseCode;

    /// <summary>Whether the log beside the file was written for another file, or for another state of it.</summary>
    public static bool HasForeignLog(string path)
    {
        if (!HasContent(path) || !WriteAheadLog.IsBeside(path))
        {
            return false;
        }

        var header = ReadHeader(path);
        var log = WriteAheadLog.ReadBeside(path);
        if (!log.HasCommits || !header.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            return false;
        }

        // A file is switched to this format before its first log is begun.
        if (header[WriteFormatOffset] != WalFormat)
        {
            return true;
        }

        return log.Stamps.Count > 0 && !log.Stamps.Any(CommitStamp.Read(header).Matches);
    }

    /// <param name="isThorough">Also compares each index with its table, which takes too long for a start.</param>
    /// <returns>Null if the file is sound.</returns>
    public static string? FindDamage(string path, bool isThorough)
    {
        if (!HasContent(path))
        {
            return MissingOrEmpty;
        }

        try
        {
            using var connection = new SqliteConnection(GetReadOnlyConnectionString(path));
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = isThorough ? "PRAGMA integrity_check(1)" : "PRAGMA quick_check(1)";
            return command.ExecuteScalar() is string damage and not "ok" ? Wording.Printable(damage) : null;
        }
        catch (SqliteException failure) when (IsDamage(failure))
        {
            return Wording.Printable(failure.Message);
        }
    }

    /// <summary>
    /// A reader would leave an empty log and its index behind, unless it is told that there is no log.
    /// </summary>
    private static string GetReadOnlyConnectionString(string path)
    {
        var builder = new SqliteConnectionStringBuilder
        {
            DataSource = WriteAheadLog.IsBeside(path) ? path : $"file:{Uri.EscapeDataString(path)}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        return builder.ToString();
    }

    private static byte[] ReadHeader(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var header = new byte[HeaderSize];
        RandomAccess.Read(file, header, fileOffset: 0);
        return header;
    }
}
