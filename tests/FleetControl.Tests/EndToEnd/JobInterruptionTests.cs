using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Scheduling;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Jobs that meet a sleep, an edit, a drift or one another.</summary>
public sealed class JobInterruptionTests
{
    private const string Tune = "{ select: all, restore: true, steps: [ { set: { brightness: 9 } }, { wait: 1h } ] }";
    private const string Waiting = "step 2 of 2: wait 60 min";

    private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2027, 1, 5, 8, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task An_opening_that_sleeps_in_a_wait_until_after_closing_time_strikes_no_lamp()
    {
        await using var venue = await StartAsync(
            "power=off",
            """
            opening: { select: all, steps: [ { wait: 1h }, { set: { power: on } } ] }
            closing: { cron: "0 18 * * *", late: 2h, select: all, steps: [ { wait: 1h }, { set: { power: off } } ] }
            """
        );
        await RunUntilAsync(venue, "opening", "step 1 of 2: wait 60 min");

        _clock.Advance(TimeSpan.FromHours(11));

        await WaitForEndAsync(venue, "opening");
        Assert.Empty(venue.GetWrites("unit"));
    }

    [Fact]
    public async Task A_power_on_that_a_late_closing_held_back_is_sent_when_that_is_cancelled()
    {
        await using var venue = await StartAsync(
            "power=on",
            """
            closing: { cron: "0 18 * * *", late: 2h, select: all, steps: [ { wait: 5m }, { set: { power: off } } ] }
            """
        );
        await venue.SetAsync("all", "power=on");
        await venue.StopAsync();
        venue["unit"].SetPanelValue("power", "off");
        _clock.Advance(TimeSpan.FromHours(11));
        await venue.StartAsync();
        await WaitForStepAsync(venue, "closing", "step 1 of 2: wait 5 min");
        await venue.WaitForPollsAsync("unit");
        Assert.Empty(venue.GetWrites("unit"));

        await venue.RunCommandAsync("jobs cancel closing");

        await Eventually.True(() => venue["unit"].GetPanelValue("power") == "on");
    }

    [Fact]
    public async Task A_second_restoring_job_waits_for_the_device_and_restores_the_true_original()
    {
        await using var venue = await StartAsync("power=on brightness=3", $"first: {Tune}\nsecond: {Tune}");
        await RunUntilAsync(venue, "first", Waiting);
        await RunUntilAsync(venue, "second", "waiting for first to restore its devices");

        await venue.RunCommandAsync("jobs cancel first");
        await WaitForStepAsync(venue, "second", Waiting);
        await venue.RunCommandAsync("jobs cancel second");

        Assert.Equal("3", venue["unit"].GetPanelValue("brightness"));
    }

    [Fact]
    public async Task A_device_whose_capitals_change_during_a_job_is_restored_and_has_one_row()
    {
        await using var venue = await StartAsync("power=on brightness=3", $"tune: {Tune}");
        await RunUntilAsync(venue, "tune", Waiting);
        await venue.StopAsync();
        venue.ReplaceInFile("devices.csv", "unit,", "UNIT,");
        _clock.Advance(TimeSpan.FromHours(1));

        await venue.StartAsync();

        await WaitForEndAsync(venue, "tune");
        Assert.Equal("3", venue["unit"].GetPanelValue("brightness"));
        var report = await venue.RunCommandAsync("jobs report tune --csv");
        Assert.Contains("tune,j1,UNIT,applied,,brightness,3,9", report.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_power_that_had_drifted_is_restored_to_what_the_device_had()
    {
        await using var venue = await StartAsync(
            "power=off",
            "warm: { select: all, restore: true, steps: [ { set: { power: on } } ] }"
        );
        await venue.SetAsync("all", "power=off");
        venue["unit"].SetPanelValue("power", "on");
        await venue.WaitForDeviceAsync("unit", device => device.Settings["power"].State == SettingState.Drifted);

        await venue.PostAsync("jobs/warm/run");

        await WaitForEndAsync(venue, "warm");
        Assert.Empty(venue.GetWrites("unit"));
    }

    private static async Task RunUntilAsync(TestVenue venue, string job, string step)
    {
        await venue.PostAsync($"jobs/{job}/run");
        await WaitForStepAsync(venue, job, step);
    }

    private static Task WaitForStepAsync(TestVenue venue, string job, string step) =>
        Eventually.True(async () => (await venue.GetAsync<JobDto>($"jobs/{job}")).Doing == step, step);

    private static Task WaitForEndAsync(TestVenue venue, string job) =>
        Eventually.True(async () => (await venue.GetAsync<JobDto>($"jobs/{job}")).Last?.State == JobState.Done);

    /// <summary>Returns once the scheduler has caught up, which is when it says what start it expects.</summary>
    private async Task<TestVenue> StartAsync(string panel, string jobsYaml)
    {
        var venue = new TestVenue { ServerClock = _clock }.AddDevice("unit", Models.D4000, panel);
        venue.Folder.WithFile("jobs.yaml", jobsYaml);
        await venue.StartAsync();
        var view = venue.Server.Services.GetRequiredService<FleetView>();
        await Eventually.True(() => view.FindJob(jobsYaml.Split(':')[0])?.State.ExpectedStart is not null);
        return venue;
    }
}
