using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Scheduling;
using FleetControl.Host.Rehearsing;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>
/// The fixture is in the format of version 0.1.0. It is never regenerated: a later format gets a fixture of its own.
/// </summary>
public sealed class ReleasedDataTests
{
    /// <summary>What happened before this moment is from the fixture, not from the test.</summary>
    private static readonly DateTimeOffset EndOfFixtureHistory = new(2026, 12, 20, 9, 14, 0, TimeSpan.Zero);

    private static readonly DateTimeOffset DuringFixtureJob = new(2026, 12, 20, 10, 0, 0, TimeSpan.Zero);

    [Fact]
    public async Task The_first_released_database_opens_with_nothing_lost()
    {
        await using var venue = await CreateVenueWithReleasedDatabaseAsync();

        await StartAndAssertNothingIsLostAsync(venue);
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task The_first_released_database_moves_to_PostgreSQL_and_comes_back_as_a_backup_with_nothing_lost()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        await using var venue = await CreateVenueWithReleasedDatabaseAsync();
        using var backupFolder = new ScratchFolder();
        string[] serve = ["serve", "--urls", "http://127.0.0.1:0"];
        string[] venueOption = ["--venue", venue.Folder.Path];
        string[] postgresOption = ["--postgres", postgres.ConnectionString];

        var serveBeforeMigration = await TestVenue.RunCliAsync([.. serve, .. venueOption, .. postgresOption]);
        Assert.Contains("fleetctl migrate", serveBeforeMigration.Error, StringComparison.Ordinal);

        var migration = await TestVenue.RunCliAsync(["migrate", .. venueOption, .. postgresOption]);
        Assert.Equal(0, migration.ExitCode);

        var serveOnSqlite = await TestVenue.RunCliAsync([.. serve, .. venueOption]);
        Assert.Contains("has moved to PostgreSQL", serveOnSqlite.Error, StringComparison.Ordinal);

        var backup = await TestVenue.RunCliAsync(["backup", backupFolder.Path, .. venueOption, .. postgresOption]);
        Assert.Equal(0, backup.ExitCode);

        var secondMigration = await TestVenue.RunCliAsync(["migrate", "--venue", backupFolder.Path, .. postgresOption]);
        Assert.Contains("overwrites nothing", secondMigration.Error, StringComparison.Ordinal);

        venue.Postgres = postgres.ConnectionString;
        await StartAndAssertNothingIsLostAsync(venue);

        await using var restored = await CreateVenueWithReleasedDatabaseAsync();
        File.Copy(Path.Combine(backupFolder.Path, "data/fleet.db"), restored.Folder["data/fleet.db"], overwrite: true);
        await StartAndAssertNothingIsLostAsync(restored, isBackup: true);
    }

    private static async Task<TestVenue> CreateVenueWithReleasedDatabaseAsync()
    {
        var venue = new TestVenue { ServerClock = new FakeTimeProvider(DuringFixtureJob) }
            .AddDevice("left", Models.D4000)
            .AddDevice("held", Models.F300)
            .AddDevice("gone", Models.PjLink);
        await venue.Simulation.InjectFaultAsync("gone", Fault.Unplug);
        var fixture = Path.Combine(Programs.RepositoryFolder, "tests/Fixtures/format-1.db");
        venue.Folder.WithFile("data/fleet.db", File.ReadAllBytes(fixture));
        venue.Folder.WithFile(
            "jobs.yaml",
            """
            nightly: { cron: '0 4 29 2 *', steps: [ { wait: 1s } ] }
            align: { steps: [ { wait: 1s } ] }
            """
        );
        return venue;
    }

    /// <summary>A backup's desired values wait to be asked for.</summary>
    private static async Task PutBackKeystoneAsync(TestVenue venue)
    {
        await venue.WaitForDeviceAsync("left", device => device.Settings["keystone"].State == SettingState.Drifted);
        await venue.GetService<DriftOperations>().PutBackAsync(Selection.Parse("left"), [], new Caller("test"));
        await Eventually.True(() => venue["left"].GetPanelValue("keystone") == "55");
    }

    private static Task WaitUntilJobIsEndedByBackupAsync(TestVenue venue) =>
        Eventually.True(async () =>
            await venue.GetAsync<List<JobDto>>("jobs")
                is [
                    { Paused: true, Last.State: JobState.Done },
                    { Run: null, Last: { Id: "j2", State: JobState.Cancelled } },
                ]
        );

    private static async Task CancelResumedJobAsync(TestVenue venue)
    {
        await Eventually.True(async () =>
            await venue.GetAsync<List<JobDto>>("jobs") is [{ Paused: true, Last.State: JobState.Done }, { Run: "j2" }]
        );
        await venue.PostAsync("jobs/align/cancel?wait=60");
    }

    private static async Task StartAndAssertNothingIsLostAsync(TestVenue venue, bool isBackup = false)
    {
        await venue.StartAsync();
        if (isBackup)
        {
            await WaitUntilJobIsEndedByBackupAsync(venue);
            await PutBackKeystoneAsync(venue);
        }
        else
        {
            await CancelResumedJobAsync(venue);
        }

        await venue.WaitUntilAppliedAsync("left");

        Assert.Equal("55", venue["left"].GetPanelValue("keystone"));

        // The job has set the pattern. Only a run that is resumed can restore it.
        Assert.Equal(isBackup ? "white" : "off", venue["left"].GetPanelValue("test-pattern"));
        Assert.True((await venue.GetDeviceAsync("held")).Held);

        var alerts = await venue.GetAlertsAsync();
        alerts.RemoveAll(open => isBackup && open is { Device: "left", Kind: AlertKind.Drift });
        var alert = Assert.Single(alerts);
        Assert.Equal("gone", alert.Device);
        Assert.Equal("fleetctl", alert.AcknowledgedBy);

        var firstRun = await venue.GetRunAsync("1");
        Assert.Equal("hold held", firstRun.Title);
        var firstReport = await venue.GetAsync<JobReportDto>("runs/j1/report");
        Assert.Equal("nightly", firstReport.Run.Job);

        var history = await venue.GetAsync<List<HistoryEntryDto>>("devices/gone/history?limit=200");
        Assert.Contains(history, entry => entry.At < EndOfFixtureHistory && entry.Kind == "offline");
        var trend = await venue.GetAsync<TrendDto>("devices/left/samples");
        Assert.NotEmpty(trend.Samples);
    }
}
