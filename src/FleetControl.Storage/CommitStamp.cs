using System.Buffers.Binary;
using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>
/// Ties a SQLite file to its write-ahead log, which SQLite does not do. A commit puts a random number into the file's
/// header, beside the number that it replaces. So a log names every state in which its own file can be, however much
/// of it has been copied there. The two fields are those that SQLite leaves to applications.
/// </summary>
/// <param name="SchemaVersion">SQLite's own count, which only rises, and which a vacuumed copy has raised.</param>
internal readonly record struct CommitStamp(int Current, int Previous, uint SchemaVersion)
{
    private const int SchemaVersionOffset = 40;
    private const int UserVersionOffset = 60;
    private const int ApplicationIdOffset = 68;

    public static CommitStamp Read(ReadOnlySpan<byte> header) =>
        new(
            BinaryPrimitives.ReadInt32BigEndian(header[UserVersionOffset..]),
            BinaryPrimitives.ReadInt32BigEndian(header[ApplicationIdOffset..]),
            BinaryPrimitives.ReadUInt32BigEndian(header[SchemaVersionOffset..])
        );

    /// <summary>Is called inside a write transaction.</summary>
    public static void Renew(DbConnection connection)
    {
        using var command = connection.CreateCommand();
        command.CommandText = "PRAGMA user_version";
        var previous = (long)command.ExecuteScalar()!;
        var next = Random.Shared.Next(1, int.MaxValue);
        command.CommandText = FormattableString.Invariant(
            $"PRAGMA application_id = {previous}; PRAGMA user_version = {next}"
        );
        command.ExecuteNonQuery();
    }

    /// <summary>Whether a file with this stamp is as it was just before or after the logged commit.</summary>
    public bool Matches(CommitStamp logged)
    {
        var isNamed = Current == logged.Current || Current == logged.Previous;
        return isNamed && SchemaVersion <= logged.SchemaVersion;
    }
}
