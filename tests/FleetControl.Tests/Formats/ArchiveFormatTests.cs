using FleetControl.Host.Rehearsing;
using FleetControl.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace FleetControl.Tests.Formats;

/// <summary>Each test has an archive read a released row, deletes the row, and has the archive write it anew.</summary>
public sealed class ArchiveFormatTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly SqliteDatabase _database;

    public ArchiveFormatTests() => _database = SqliteDatabase.Open(_folder.Path);

    [Theory]
    [InlineData("running")]
    [InlineData("done")]
    [InlineData("partial")]
    [InlineData("superseded")]
    [InlineData("cancelled")]
    public async Task A_released_run_is_read_and_written_back_the_same(string state)
    {
        const string OutcomesPin = "archives/runs.outcomes.json";
        await using var writer = new WriteBehind(_database, NullLogger<WriteBehind>.Instance);
        var archive = new RunArchive(_database, writer);
        await ExecuteAsync(
            "INSERT INTO runs (id, title, made_by, scene, state, started_at, ended_at, outcomes) "
                + "VALUES ('7', 'recall show', 'api', 'show', @p0, 1000, 2000, @p1)",
            state,
            Pins.ReadText(OutcomesPin)
        );

        var run = await archive.FindAsync("7");
        await ExecuteAsync("DELETE FROM runs");
        await archive.AddAsync(run!);

        Assert.Equal(state, await ReadTextAsync("SELECT state FROM runs"));
        Pins.AssertSameJson(Pins.Read(OutcomesPin), await ReadTextAsync("SELECT outcomes FROM runs"));
    }

    [Fact]
    public async Task A_released_job_run_is_read_and_written_back_the_same()
    {
        const string SummaryPin = "archives/job_runs.summary.json";
        const string ReportPin = "archives/job_runs.report.json";
        var archive = new JobArchive(_database);
        await ExecuteAsync(
            "INSERT INTO job_runs (id, job, summary, report) VALUES ('j1', 'nightly', @p0, @p1)",
            Pins.ReadText(SummaryPin),
            Pins.ReadText(ReportPin)
        );

        var record = await archive.FindAsync("j1");
        await ExecuteAsync("DELETE FROM job_runs");
        await archive.AddAsync(record!);

        Pins.AssertSameJson(Pins.Read(SummaryPin), await ReadTextAsync("SELECT summary FROM job_runs"));
        Pins.AssertSameJson(Pins.Read(ReportPin), await ReadTextAsync("SELECT report FROM job_runs"));
    }

    public void Dispose()
    {
        _database.Dispose();
        _folder.Dispose();
    }

    private Task ExecuteAsync(string sql, params object?[] values) =>
        _database.ExecuteAsync([new Statement(sql, values)]);

    private async Task<string> ReadTextAsync(string sql) =>
        Assert.Single(await _database.QueryAsync(new Statement(sql), row => row.GetString(0)));
}
