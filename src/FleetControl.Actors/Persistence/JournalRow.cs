using System.Data.Common;
using FleetControl.Storage;

namespace FleetControl.Actors.Persistence;

/// <summary>A device's event in the table <c>journal</c>, and the SQL for it.</summary>
internal sealed record JournalRow(
    string PersistenceId,
    long SequenceNr,
    string Manifest,
    byte[] Message,
    bool IsDeleted
)
{
    public static Statement SelectAllOf(IReadOnlyList<string> persistenceIds)
    {
        var placeholders = string.Join(',', persistenceIds.Select((_, index) => $"@p{index}"));
        var sql = $"""
            SELECT persistence_id, sequence_number, manifest, message, deleted FROM journal
            WHERE persistence_id IN ({placeholders}) ORDER BY persistence_id, sequence_number
            """;
        return new Statement(sql, [.. persistenceIds]);
    }

    /// <summary>Reads a row of <see cref="SelectAllOf"/>.</summary>
    public static JournalRow Read(DbDataReader row) =>
        new(row.GetString(0), row.GetInt64(1), row.GetString(2), row.GetFieldValue<byte[]>(3), row.GetBoolean(4));

    public static Statement DeleteBefore(string persistenceId, long sequenceNr) =>
        new("DELETE FROM journal WHERE persistence_id = @p0 AND sequence_number < @p1", persistenceId, sequenceNr);

    /// <summary>The row stays, as the highest sequence number must outlast its event.</summary>
    public static Statement MarkDeletedUpTo(string persistenceId, long sequenceNr) =>
        new(
            "UPDATE journal SET deleted = TRUE WHERE persistence_id = @p0 AND sequence_number <= @p1",
            persistenceId,
            sequenceNr
        );

    public Statement ToInsert(int serializerId, DateTime created) =>
        new(
            "INSERT INTO journal (persistence_id, sequence_number, created, deleted, message, manifest, identifier) "
                + "VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)",
            PersistenceId,
            SequenceNr,
            created.Ticks,
            IsDeleted,
            Message,
            Manifest,
            serializerId
        );
}
