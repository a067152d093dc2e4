using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;
using FleetControl.Host.Rehearsing;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The fixture is in the format of version 0.1.0. It is never regenerated: a later format gets a fixture of its own.</summary>
public sealed class ReleasedDataTests
{
    [Fact]
    public async Task The_first_released_database_opens_whole()
    {
        await using var rig = await FirstFormatAsync();

        await AssertWholeAsync(rig);
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task It_moves_to_PostgreSQL_whole_and_comes_back_whole_as_a_backup()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        await using var rig = await FirstFormatAsync();
        using var backup = new ScratchFolder();
        string[] venue = ["--venue", rig.Folder.Path],
            both = [.. venue, "--postgres", postgres.ConnectionString],
            serve = ["serve", "--urls", "http://127.0.0.1:0"];

        Assert.Contains(
            "fleetctl migrate",
            (await TestVenue.RunCliAsync([.. serve, .. both])).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(0, (await TestVenue.RunCliAsync(["migrate", .. both])).ExitCode);
        Assert.Contains(
            "has moved to PostgreSQL",
            (await TestVenue.RunCliAsync([.. serve, .. venue])).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(0, (await TestVenue.RunCliAsync(["backup", backup.Path, .. both])).ExitCode);
        Assert.Contains(
            "overwrites nothing",
            (
                await TestVenue.RunCliAsync("migrate", "--venue", backup.Path, "--postgres", postgres.ConnectionString)
            ).Error,
            StringComparison.Ordinal
        );

        rig.Postgres = postgres.ConnectionString;
        await AssertWholeAsync(rig);
        await using var restored = await FirstFormatAsync();
        File.Copy(Path.Combine(backup.Path, "data/fleet.db"), restored.Folder["data/fleet.db"], overwrite: true);
        await AssertWholeAsync(restored);
    }

    private static async Task<TestVenue> FirstFormatAsync()
    {
        var duringItsJob = new FakeTimeProvider(new DateTimeOffset(2026, 12, 20, 10, 0, 0, TimeSpan.Zero));
        var rig = new TestVenue { Calendar = duringItsJob }
            .Add("left", Models.D4000)
            .Add("held", Models.F300)
            .Add("gone", Models.PjLink);
        await rig.Simulation.BreakAsync("gone", Fault.Unplug);
        rig.Folder.With(
                "data/fleet.db",
                File.ReadAllBytes(Path.Combine(Programs.Repository, "tests/Fixtures/format-1.db"))
            )
            .With(
                "jobs.yaml",
                "nightly: { cron: '0 4 29 2 *', steps: [ { wait: 1s } ] }\nalign: { steps: [ { wait: 1s } ] }"
            );
        return rig;
    }

    private static async Task AssertWholeAsync(TestVenue rig)
    {
        await rig.StartAsync();
        await Eventually.True(async () =>
            await rig.GetAsync<List<JobDto>>("jobs") is [{ Paused: true, Last.State: JobState.Done }, { Run: "j2" }]
        );
        await rig.PostAsync("jobs/align/cancel?wait=60");
        await rig.UntilAppliedAsync("left");

        Assert.Equal(
            ("55", "off", true),
            (rig["left"].Get("keystone"), rig["left"].Get("test-pattern"), (await rig.DeviceAsync("held")).Held)
        );
        Assert.Equal(
            ("gone", "fleetctl"),
            Assert.Single(
                (await rig.GetAsync<List<AlertDto>>("alerts")).Select(alert => (alert.Device, alert.AcknowledgedBy))
            )
        );
        Assert.Equal(
            ("hold held", "nightly"),
            ((await rig.GetAsync<RunDto>("runs/1")).Title, (await rig.GetAsync<JobReportDto>("runs/j1/report")).Run.Job)
        );
        Assert.Contains(await rig.GetAsync<List<HistoryEntryDto>>("devices/gone/history?limit=200"), entry =>
            entry.At < new DateTimeOffset(2026, 12, 20, 9, 14, 0, TimeSpan.Zero) && entry.Kind == "offline"
        );
        Assert.NotEmpty((await rig.GetAsync<TrendDto>("devices/left/samples")).Samples);
    }
}
