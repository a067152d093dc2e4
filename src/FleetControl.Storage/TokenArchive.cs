namespace FleetControl.Storage;

/// <summary>Stores the access tokens of a cluster, each as the JSON of its entry, by its hash.</summary>
internal sealed class TokenArchive(Database database)
{
    private const string SelectSql = "SELECT hash, entry FROM tokens WHERE entry IS NOT NULL";
    private const string AddSql = "INSERT INTO tokens (hash, entry) VALUES (@p0, @p1) ON CONFLICT DO NOTHING";
    private const string ChangeSql = "UPDATE tokens SET entry = @p1 WHERE hash = @p0 AND entry IS NOT NULL";

    private const string RevokeSql = """
        INSERT INTO tokens (hash, entry) VALUES (@p0, NULL) ON CONFLICT (hash) DO UPDATE SET entry = NULL
        """;

    /// <summary>Those that are not revoked.</summary>
    public async Task<Dictionary<string, string>> ReadAsync()
    {
        var rows = await database.QueryAsync(new Statement(SelectSql), row =>
            KeyValuePair.Create(row.GetString(0), row.GetString(1))
        );
        return new Dictionary<string, string>(rows);
    }

    /// <summary>Does nothing if the hash is known, or ever was.</summary>
    public Task AddAsync(string hash, string entry) => database.ExecuteAsync([new Statement(AddSql, hash, entry)]);

    /// <summary>Does nothing to a revoked token.</summary>
    public Task ChangeAsync(string hash, string entry) =>
        database.ExecuteAsync([new Statement(ChangeSql, hash, entry)]);

    public Task RevokeAsync(string hash) => database.ExecuteAsync([new Statement(RevokeSql, hash)]);
}
