namespace FleetControl.Storage;

/// <summary>Writes the mark by which a database is known to have begun as a backup.</summary>
internal static class BackupMark
{
    /// <summary>A new mark is later than the one that it replaces, whatever the clock says.</summary>
    private const string MarkSql = """
        INSERT INTO backup_mark (id, taken_at, served)
        SELECT 1, @p0, 0 WHERE NOT EXISTS (SELECT 1 FROM from_backup_servers)
        ON CONFLICT (id) DO UPDATE
        SET served = 0,
            taken_at = CASE WHEN @p0 > backup_mark.taken_at THEN @p0 ELSE backup_mark.taken_at + 1 END
        """;

    /// <summary>The table has one row, so nodes that start together take turns.</summary>
    private const string TakeTurnSql = "UPDATE probe SET at = at";

    private const string AddServerSql = "INSERT INTO from_backup_servers (name) VALUES (@p0) ON CONFLICT DO NOTHING";
    private const string FindServerSql = "SELECT 1 FROM from_backup_servers WHERE name = @p0";
    private const string RemoveServerSql = "DELETE FROM from_backup_servers WHERE name = @p0";
    private const string RemoveAllServersSql = "DELETE FROM from_backup_servers";
    private const string FindUnservedSql = "SELECT 1 FROM backup_mark WHERE served = 0";
    private const string SetServedSql = "UPDATE backup_mark SET served = 1";

    public static Task MarkCopyAsync(Database copy, DateTimeOffset takenAt) =>
        MarkAsync(copy, [new Statement(RemoveAllServersSql), new Statement(MarkSql, takenAt)]);

    /// <summary>
    /// For a start with --from-backup. It marks the database, unless some server's previous start had the option too.
    /// </summary>
    public static Task MarkOnceAsync(Database database, string server, DateTimeOffset now) =>
        MarkAsync(
            database,
            [new Statement(TakeTurnSql), new Statement(MarkSql, now), new Statement(AddServerSql, server)]
        );

    /// <summary>For a start without --from-backup, after which the option takes effect again.</summary>
    public static async Task AllowMarkingAgainAsync(Database database, string server)
    {
        if (await HasRowAsync(database, new Statement(FindServerSql, server)))
        {
            await database.ExecuteAsync([new Statement(RemoveServerSql, server)]);
        }
    }

    /// <returns>Whether this is the first start since the database was marked.</returns>
    public static async Task<bool> NoteServedAsync(Database database)
    {
        if (database.BackupTakenAt is null || !await HasRowAsync(database, new Statement(FindUnservedSql)))
        {
            return false;
        }

        await database.ExecuteAsync([new Statement(SetServedSql)]);
        return true;
    }

    private static async Task MarkAsync(Database database, Statement[] statements)
    {
        await database.ExecuteAsync(statements);
        await using var connection = await database.OpenAsync();
        database.ReadBackupMark(connection);
    }

    private static async Task<bool> HasRowAsync(Database database, Statement select)
    {
        var rows = await database.QueryAsync(select, _ => 1);
        return rows.Count > 0;
    }
}
