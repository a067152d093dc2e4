using System.Data;
using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>Copies a venue's data from one database to another, of either kind.</summary>
internal static class DatabaseCopier
{
    private const string BooleanColumn = "deleted";

    public static ImmutableArray<Table> Tables { get; } =
    [
        new("journal", SerialColumn: "ordering"),
        new("snapshot", SerialColumn: null),
        new("runs", SerialColumn: "seq"),
        new("device_events", SerialColumn: "seq"),
        new("job_runs", SerialColumn: "seq"),
        new("samples", SerialColumn: null),
        new("venues", SerialColumn: "seq", IsReplaced: true),
        new("device_registry", SerialColumn: null, IsReplaced: true),
        new("revisions", SerialColumn: null, IsReplaced: true),
        new("tokens", SerialColumn: null, IsReplaced: true),
        new("backup_mark", SerialColumn: null, IsReplaced: true),
        new("from_backup_servers", SerialColumn: null, IsReplaced: true),
    ];

    public static async Task<bool> IsEmptyAsync(Database database)
    {
        var rows = await database.QueryAsync(new Statement("SELECT 1 FROM journal LIMIT 1"), _ => 1);
        return rows.Count == 0;
    }

    /// <summary>Copies the source as it is at one moment, and all of it or nothing.</summary>
    /// <returns>The number of rows.</returns>
    public static Task<int> CopyAsync(Database source, Database target) => CopyAsync(source, target, Tables);

    /// <summary>For a source in an older format, which lacks some tables.</summary>
    public static async Task<int> CopyAsync(Database source, Database target, ImmutableArray<Table> tables)
    {
        var rowCount = 0;
        try
        {
            await using var connection = await source.OpenAsync();
            await using var transaction = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
            await target.ExecuteAsync(ReadAllTables(connection));
            return rowCount;
        }
        catch (DbException failure)
        {
            throw new StorageException(
                $"Copying {source} to {target} failed, and both are as they were: {failure.Message}",
                failure
            );
        }

        // Rows are read as the target takes them, so that the database need not fit in memory.
        IEnumerable<Statement> ReadAllTables(DbConnection connection)
        {
            foreach (var table in tables)
            {
                if (table.IsReplaced)
                {
                    yield return new Statement($"DELETE FROM {table.Name}");
                }

                foreach (var insert in ReadAsInserts(connection, table))
                {
                    rowCount++;
                    yield return insert;
                }
            }
        }
    }

    private static IEnumerable<Statement> ReadAsInserts(DbConnection connection, Table table)
    {
        var orderBy = table.SerialColumn is null ? "" : $" ORDER BY {table.SerialColumn}";
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {table.Name}{orderBy}";
        using var row = command.ExecuteReader();

        var allColumns = Enumerable.Range(0, row.FieldCount).Select(row.GetName);
        var columns = allColumns.Where(column => column != table.SerialColumn).ToList();
        var parameters = columns.Select((_, index) => $"@p{index}");
        var insertSql = $"""
            INSERT INTO {table.Name} ({string.Join(", ", columns)})
            VALUES ({string.Join(", ", parameters)})
            """;
        while (row.Read())
        {
            object?[] values = [.. columns.Select(column => ReadValue(row, column))];
            yield return new Statement(insertSql, values);
        }
    }

    /// <summary>SQLite has no truth values, and PostgreSQL takes no number for one.</summary>
    private static object ReadValue(DbDataReader row, string column) =>
        column == BooleanColumn ? row.GetBoolean(column) : row[column];

    /// <summary>A table that is copied.</summary>
    /// <param name="SerialColumn">Numbers the rows. The target numbers them anew, in the same order.</param>
    /// <param name="IsReplaced">Any start writes to it, so a target that counts as empty may have rows.</param>
    internal sealed record Table(string Name, string? SerialColumn, bool IsReplaced = false);
}
