namespace FleetControl.Storage;

/// <summary>Stores the latest good revisions of the venue's files, each as one text that holds no secret.</summary>
internal sealed class VenueArchive(Database database, TimeProvider clock)
{
    public const int MaxRevisions = 10;

    private const string SelectLatestSql = "SELECT files FROM venues ORDER BY seq DESC LIMIT 1";
    private const string InsertSql = "INSERT INTO venues (at, files) VALUES (@p0, @p1)";

    private const string PruneSql = """
        DELETE FROM venues
        WHERE seq <= (SELECT seq FROM venues ORDER BY seq DESC LIMIT 1 OFFSET @p0)
        """;

    public async Task<string?> FindLatestAsync()
    {
        var rows = await database.QueryAsync(new Statement(SelectLatestSql), row => row.GetString(0));
        return rows.FirstOrDefault();
    }

    /// <summary>Adds a revision, unless it is the latest already.</summary>
    public async Task AddAsync(string files)
    {
        if (await FindLatestAsync() == files)
        {
            return;
        }

        var insert = new Statement(InsertSql, clock.GetUtcNow(), files);
        await database.ExecuteAsync([insert, new Statement(PruneSql, MaxRevisions)]);
    }
}
