using System.Data.Common;

namespace FleetControl.Storage;

/// <summary>Who made a good state of the venue's files, and when.</summary>
/// <param name="KeyId">Names the key that made the digest and sealed the files.</param>
internal sealed record Revision(long Number, DateTimeOffset At, string By, string Title, string KeyId, string Digest);

/// <summary>The files of a revision.</summary>
/// <param name="Sealed">The exact files, encrypted.</param>
/// <param name="PublicCopy">What they say without their secrets. Null for a venue that is being set up.</param>
internal sealed record RevisionContent(string Sealed, string? PublicCopy);

/// <summary>Stores the latest revisions, within a number and a size.</summary>
internal sealed class RevisionArchive(Database database)
{
    /// <summary>These stay whatever their size.</summary>
    public const int MinRevisions = 3;

    private const string SelectSql = "SELECT number, at, author, title, key_id, digest FROM revisions";
    private const string SelectContentSql = "SELECT sealed, public_copy FROM revisions WHERE number = @p0";

    private const string InsertSql = """
        INSERT INTO revisions (number, at, author, title, key_id, digest, sealed, public_copy, size)
        VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6, @p7, @p8)
        """;

    private const string PruneSql = """
        DELETE FROM revisions WHERE number IN (
            SELECT number FROM (
                SELECT number,
                       ROW_NUMBER() OVER (ORDER BY number DESC) AS place,
                       SUM(size) OVER (ORDER BY number DESC) AS total
                FROM revisions
            ) AS ranked
            WHERE place > @p0 AND (place > @p1 OR total > @p2)
        )
        """;

    public int MaxRevisions { get; init; } = 200;

    public long MaxBytes { get; init; } = 64 * 1024 * 1024;

    /// <summary>The newest first.</summary>
    public Task<List<Revision>> ListAsync() =>
        database.QueryAsync(new Statement($"{SelectSql} ORDER BY number DESC"), ReadRevision);

    public async Task<Revision?> FindLatestAsync()
    {
        var rows = await database.QueryAsync(new Statement($"{SelectSql} ORDER BY number DESC LIMIT 1"), ReadRevision);
        return rows.FirstOrDefault();
    }

    public async Task<RevisionContent?> FindContentAsync(long number)
    {
        var rows = await database.QueryAsync(new Statement(SelectContentSql, number), row => new RevisionContent(
            row.GetString(0),
            row.GetStringOrNull(1)
        ));
        return rows.FirstOrDefault();
    }

    /// <returns>False if another node has taken its number.</returns>
    public async Task<bool> TryAddAsync(Revision revision, RevisionContent content)
    {
        var insert = new Statement(
            InsertSql,
            revision.Number,
            revision.At,
            revision.By,
            revision.Title,
            revision.KeyId,
            revision.Digest,
            content.Sealed,
            content.PublicCopy,
            content.Sealed.Length + (content.PublicCopy?.Length ?? 0)
        );
        try
        {
            await database.ExecuteAsync([insert, new Statement(PruneSql, MinRevisions, MaxRevisions, MaxBytes)]);
            return true;
        }
        catch (DbException)
        {
            if (await FindContentAsync(revision.Number) is not { } stored)
            {
                throw;
            }

            // It is this one if only the answer to the commit was lost.
            return stored.Sealed == content.Sealed;
        }
    }

    private static Revision ReadRevision(DbDataReader row) =>
        new(
            row.GetInt64(0),
            row.GetTimestamp(1),
            row.GetString(2),
            row.GetString(3),
            row.GetString(4),
            row.GetString(5)
        );
}
