using System.Data;
using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>Copies a venue's data from one database to another, of either kind.</summary>
internal static class DatabaseCopier
{
    /// <summary>Each table with the column that numbers its rows. The target numbers them anew, in the same order.</summary>
    public static ImmutableArray<(string Name, string? Serial)> Tables { get; } =
    [
        ("journal", "ordering"),
        ("snapshot", null),
        ("runs", "seq"),
        ("device_events", "seq"),
        ("job_runs", "seq"),
        ("samples", null),
    ];

    public static async Task<bool> IsEmptyAsync(Database database) =>
        await database.QueryAsync(new Statement("SELECT 1 FROM journal LIMIT 1"), _ => 1) is [];

    /// <summary>From one moment of the source, and all of it or nothing.</summary>
    /// <returns>The number of rows.</returns>
    public static async Task<int> CopyAsync(Database source, Database target)
    {
        var count = 0;
        try
        {
            await using var connection = await source.OpenAsync();
            await using var moment = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
            await target.ExecuteAsync(
                Tables.SelectMany(
                    table => Rows(connection, table.Name, table.Serial),
                    (_, row) =>
                    {
                        count++;
                        return row;
                    }
                )
            );
            return count;
        }
        catch (DbException failure)
        {
            throw new StorageException(
                $"Copying {source} to {target} failed, and both are as they were: {failure.Message}",
                failure
            );
        }
    }

    private static IEnumerable<Statement> Rows(DbConnection connection, string table, string? serial)
    {
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {table}{(serial is null ? "" : $" ORDER BY {serial}")}";
        using var row = command.ExecuteReader();
        var columns = Enumerable.Range(0, row.FieldCount).Select(row.GetName).Where(name => name != serial).ToList();
        var insert =
            $"INSERT INTO {table} ({string.Join(", ", columns)}) VALUES ({string.Join(", ", columns.Select((_, index) => $"@p{index}"))})";
        while (row.Read())
        {
            // SQLite has no truth values, and PostgreSQL takes no number for one.
            yield return new Statement(
                insert,
                [.. columns.Select(name => name == "deleted" ? row.GetBoolean(name) : row[name])]
            );
        }
    }
}
