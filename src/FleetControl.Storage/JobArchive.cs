using System.Data.Common;
using System.Text.Json;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Storage;

/// <summary>Each job's latest runs and missed starts, with their reports.</summary>
internal sealed class JobArchive(Database database)
{
    public const int RunsKeptPerJob = 100;

    /// <summary>Not written behind: the scheduler forgets a run once this has returned.</summary>
    public Task AddAsync(JobRecord record) =>
        Task.Run(() =>
            database.ExecuteAsync([
                new Statement(
                    "INSERT INTO job_runs (id, job, summary, report) VALUES (@p0, @p1, @p2, @p3) ON CONFLICT (id) DO NOTHING",
                    record.Id,
                    SchedulerState.KeyOf(record.Job),
                    JsonSerializer.Serialize(record.WithoutRows(), StoredJson.Options),
                    JsonSerializer.Serialize(record.Rows, StoredJson.Options)
                ),
                new Statement(
                    "DELETE FROM job_runs WHERE job = @p0 AND seq <= (SELECT seq FROM job_runs WHERE job = @p0 ORDER BY seq DESC LIMIT 1 OFFSET @p1)",
                    SchedulerState.KeyOf(record.Job),
                    RunsKeptPerJob
                ),
            ])
        );

    /// <summary>Newest first, without their rows.</summary>
    public Task<List<JobRecord>> LatestAsync(string? job, int count) =>
        database.QueryAsync(
            job is null
                ? new Statement("SELECT summary FROM job_runs ORDER BY seq DESC LIMIT @p0", count)
                : new Statement(
                    "SELECT summary FROM job_runs WHERE job = @p1 ORDER BY seq DESC LIMIT @p0",
                    count,
                    SchedulerState.KeyOf(job)
                ),
            Read
        );

    public async Task<JobRecord?> FindAsync(string id) =>
        (
            await database.QueryAsync(new Statement("SELECT summary, report FROM job_runs WHERE id = @p0", id), row =>
                Read(row) with
                {
                    Rows = JsonSerializer.Deserialize<ImmutableArray<ReportRow>>(row.GetString(1), StoredJson.Options),
                }
            )
        ).FirstOrDefault();

    private static JobRecord Read(DbDataReader row) =>
        JsonSerializer.Deserialize<JobRecord>(row.GetString(0), StoredJson.Options)!;
}
