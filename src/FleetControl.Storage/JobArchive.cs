using System.Data.Common;
using System.Text.Json;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Storage;

/// <summary>Stores each job's latest runs and missed starts, with their reports.</summary>
internal sealed class JobArchive(Database database)
{
    public const int MaxRunsPerJob = 100;

    private const string InsertSql = """
        INSERT INTO job_runs (id, job, summary, report)
        VALUES (@p0, @p1, @p2, @p3)
        ON CONFLICT (id) DO NOTHING
        """;

    private const string PruneSql = """
        DELETE FROM job_runs
        WHERE job = @p0
            AND seq <= (SELECT seq FROM job_runs WHERE job = @p0 ORDER BY seq DESC LIMIT 1 OFFSET @p1)
        """;

    private const string SelectLatestSql = "SELECT summary FROM job_runs ORDER BY seq DESC LIMIT @p0";
    private const string SelectLatestOfJobSql =
        "SELECT summary FROM job_runs WHERE job = @p1 ORDER BY seq DESC LIMIT @p0";
    private const string SelectByIdSql = "SELECT summary, report FROM job_runs WHERE id = @p0";

    private const int SummaryColumn = 0;
    private const int ReportColumn = 1;

    /// <summary>Not written behind: the scheduler forgets a run once this has returned.</summary>
    public Task AddAsync(JobRecord record) => Task.Run(() => InsertAsync(record));

    /// <summary>Newest first, without the rows of their reports.</summary>
    /// <param name="job">Null for all jobs.</param>
    public Task<List<JobRecord>> GetLatestAsync(string? job, int count)
    {
        var select = job is null
            ? new Statement(SelectLatestSql, count)
            : new Statement(SelectLatestOfJobSql, count, SchedulerState.KeyOf(job));
        return database.QueryAsync(select, ReadSummary);
    }

    public async Task<JobRecord?> FindAsync(string id)
    {
        var records = await database.QueryAsync(new Statement(SelectByIdSql, id), ReadSummaryAndReport);
        return records.FirstOrDefault();
    }

    private static JobRecord ReadSummary(DbDataReader row) =>
        JsonSerializer.Deserialize<JobRecord>(row.GetString(SummaryColumn), StoredJson.Options)!;

    private static JobRecord ReadSummaryAndReport(DbDataReader row)
    {
        var summary = ReadSummary(row);
        var reportJson = row.GetString(ReportColumn);
        var reportRows = JsonSerializer.Deserialize<ImmutableArray<ReportRow>>(reportJson, StoredJson.Options);
        return summary with { Rows = reportRows };
    }

    private Task InsertAsync(JobRecord record)
    {
        var jobKey = SchedulerState.KeyOf(record.Job);
        var summaryJson = JsonSerializer.Serialize(record.WithoutRows(), StoredJson.Options);
        var reportJson = JsonSerializer.Serialize(record.Rows, StoredJson.Options);
        var insert = new Statement(InsertSql, record.Id, jobKey, summaryJson, reportJson);
        var prune = new Statement(PruneSql, jobKey, MaxRunsPerJob);
        return database.ExecuteAsync([insert, prune]);
    }
}
