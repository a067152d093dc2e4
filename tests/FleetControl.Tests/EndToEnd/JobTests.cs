using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>Jobs, schedules and paced power-ons on a running server.</summary>
public sealed class JobTests
{
    private readonly FakeTimeProvider _serverClock = new(new DateTimeOffset(2027, 1, 5, 8, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task A_scheduled_job_starts_on_time_once_across_restarts_and_is_caught_up_after_an_outage()
    {
        await using var venue = new TestVenue { ServerClock = _serverClock }.AddDevice("unit", Models.F300);
        venue.Folder.WithFile(
            "jobs.yaml",
            """tune: { cron: "30 8 * * *", late: 1h, select: all, steps: [ { do: auto-setup } ] }"""
        );
        await venue.StartAsync();
        await Eventually.True(async () =>
        {
            var skip = await venue.RunCommandAsync("jobs skip tune");
            return skip.Out.Contains("skips Tue 2027-01-05 08:30", StringComparison.Ordinal);
        });
        await venue.RunCommandAsync("jobs resume tune");

        _serverClock.Advance(TimeSpan.FromMinutes(30));
        await WaitForJobRunsAsync(venue, "done");
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(5));
        await RestartAsync(venue, downtime: TimeSpan.FromDays(1));
        await WaitForJobRunsAsync(venue, "done done");
        await RestartAsync(venue, downtime: TimeSpan.FromHours(26));
        await WaitForJobRunsAsync(venue, "missed done done");

        Assert.Equal(["OAS", "OAS"], venue.GetWrites("unit"));
    }

    [Fact]
    public async Task A_power_cut_over_closing_time_strikes_no_lamp_and_a_closing_of_a_dark_room_is_done()
    {
        await using var venue = new TestVenue { ServerClock = _serverClock }
            .AddDevice("cut", Models.D4000)
            .AddDevice("lit", Models.D4000);
        venue.Folder.WithFile(
            "jobs.yaml",
            """
            closing:
              cron: "0 18 * * *"
              late: 14h
              select: all
              steps: [ { set: { shutter: closed } }, { set: { power: off } } ]
            """
        );
        await venue.StartAsync();
        await venue.RunCommandAsync("jobs resume closing");
        var powerOn = await venue.SetAsync("all", "power=on");
        Assert.Equal(RunState.Done, powerOn.State);
        await venue.StopAsync();
        venue["cut"].SetPanelValue("power", "off");

        await RestartAsync(venue, downtime: TimeSpan.FromHours(15));
        await WaitForJobRunsAsync(venue, "done");
        await RestartAsync(venue, downtime: TimeSpan.FromDays(1));
        await WaitForJobRunsAsync(venue, "done done");

        Assert.Empty(venue.GetWrites("cut"));
        Assert.Equal(["OSH:1", "POF"], venue.GetWrites("lit"));
    }

    [Fact]
    public async Task A_restore_keeps_what_an_operator_set_while_the_job_was_reading_a_slow_device()
    {
        await using var venue = new TestVenue()
            .AddDevice("quick", Models.D4000, "power=on brightness=3")
            .AddDevice("slow", Models.D4000);
        venue.Folder.WithFile(
            "jobs.yaml",
            "tune: { select: all, restore: true, steps: [ { set: { brightness: 9 } } ] }"
        );
        venue.ReplaceInFile("venue.yaml", "poll: 100ms", "poll: 1h");
        await venue.StartAsync();
        await venue.RunCommandAsync("retry all");
        await venue.Simulation.InjectFaultAsync("slow", Fault.Silent);
        var readsBeforeJob = CountBrightnessReads();

        var run = await venue.PostAsync("jobs/tune/run");
        await Eventually.True(() => CountBrightnessReads() > readsBeforeJob);
        await venue.SetAsync("quick", "brightness=-5");
        var ended = await venue.WaitForRunAsync(run.Id);

        Assert.NotEqual(RunState.Running, ended.State);
        Assert.Equal("-5", venue["quick"].GetPanelValue("brightness"));

        int CountBrightnessReads() => venue["quick"].ReceivedCommands.Count(command => command.Text == "QVB");
    }

    [Fact]
    public async Task A_calibration_goes_a_batch_at_a_time_resumes_after_each_restart_and_leaves_a_report()
    {
        await using var venue = new TestVenue { ServerClock = _serverClock }
            .AddDevice("a", Models.D4000, "power=off position-h=5")
            .AddDevice("b", Models.D4000, "power=off");
        venue.Folder.WithFile(
            "jobs.yaml",
            """
            calibrate:
              select: all
              batch: 1
              restore: true
              steps:
                - set: { power: on }
                - wait: 20m
                - do: auto-setup
            """
        );
        await venue.StartAsync();
        var run = await venue.PostAsync("jobs/calibrate/run");

        await WaitForJobStepAsync(venue, "calibrate", "batch 1 of 2, step 2 of 3: wait 20 min");
        Assert.Equal("on", venue["a"].GetPanelValue("power"));
        Assert.Equal("off", venue["b"].GetPanelValue("power"));
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(20));

        await WaitForJobStepAsync(venue, "calibrate", "batch 2 of 2, step 2 of 3: wait 20 min");
        Assert.Equal("off", venue["a"].GetPanelValue("power"));
        Assert.Equal("on", venue["b"].GetPanelValue("power"));
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(20));

        await WaitForJobRunsAsync(venue, "done");
        var ended = await venue.WaitForRunAsync(run.Id);
        Assert.Equal(RunState.Done, ended.State);
        Assert.Equal(["PON", "OAS", "POF"], venue.GetWrites("a"));
        Assert.Equal(["PON", "OAS", "POF"], venue.GetWrites("b"));
        var calibratedPosition = venue["a"].GetPanelValue("position-h");
        var report = await venue.RunCommandAsync("jobs report calibrate --csv");
        Assert.Contains(
            $"calibrate,j1,a,applied,,position-h,5,{calibratedPosition}",
            report.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_running_job_is_not_started_again_and_is_restored_when_cancelled()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000);
        venue.Folder.WithFile(
            "jobs.yaml",
            "align: { select: all, restore: true, steps: [ { set: { test-pattern: white } }, { wait: 1h } ] }"
        );
        await venue.StartAsync();
        await venue.RunCommandAsync("run align --no-wait");
        await Eventually.True(() => venue["unit"].GetPanelValue("test-pattern") == "white");

        var secondStart = await venue.RunCommandAsync("run align");
        var cancel = await venue.RunCommandAsync("jobs cancel align");

        Assert.Contains("already running", secondStart.Error, StringComparison.Ordinal);
        Assert.Equal(0, cancel.ExitCode);
        Assert.Equal("off", venue["unit"].GetPanelValue("test-pattern"));
        var history = await venue.RunCommandAsync("jobs history");
        Assert.Matches("align +fleetctl +cancelled +cancelled by fleetctl", history.Out);
    }

    [Fact]
    public async Task Circuit_limits_hold_for_a_recall_and_for_the_replay_after_an_outage()
    {
        string[] ids = ["p0", "p1", "p2", "p3", "p4", "p5"];
        await using var venue = new TestVenue();
        foreach (var id in ids)
        {
            venue.AddDevice(id, Models.PjLink, "power=off", circuit: "truss");
        }

        venue.ReplaceInFile("venue.yaml", "poll:", "circuits: { truss: { batch: 2, every: 400ms } }\npoll:");
        await venue.StartAsync();

        var run = await venue.SetAsync("all", "power=on");
        Assert.Equal(RunState.Done, run.State);
        await Task.WhenAll(ids.Select(id => venue.Simulation.InjectFaultAsync(id, Fault.Unplug)));
        await Task.WhenAll(ids.Select(id => venue.WaitForDeviceAsync(id, device => !device.Online)));
        foreach (var id in ids)
        {
            venue[id].FactoryReset();
        }

        await Task.WhenAll(ids.Select(id => venue.Simulation.ClearFaultsAsync(id)));
        await Task.WhenAll(ids.Select(venue.WaitUntilAppliedAsync));

        var powerOns = venue.Simulation.GetAllReceivedCommands().FindAll(command => command.Text == "%1POWR 1");
        Assert.Equal(2 * ids.Length, powerOns.Count);
        CircuitAssert.LimitHeld(powerOns, batch: 2, TimeSpan.FromMilliseconds(400));
    }

    [Fact]
    public async Task Shutters_open_together_once_the_slowest_device_is_ready()
    {
        var deviceClock = new FakeTimeProvider();
        await using var venue = new TestVenue { SimulationOptions = new SimulationOptions { Clock = deviceClock } }
            .AddDevice("quick", Models.PjLink, "power=on shutter=closed")
            .AddDevice("slow", Models.PjLink, "power=off")
            .AddDevice("dead", Models.PjLink);
        venue.Folder.WithFile(
            "scenes.yaml",
            "show: { reveal: together, targets: [ { select: all, set: { power: on, input: 32, shutter: open } } ] }"
        );
        await venue.Simulation.InjectFaultAsync("dead", Fault.Unplug);
        await venue.StartAsync();

        var run = await venue.PostAsync("scenes/show/recall");
        await venue.WaitForDeviceAsync("quick", device =>
            device.Settings.GetValueOrDefault("shutter")?.Reason == "waiting for the others, to open together"
        );
        await venue.WaitForDeviceAsync("slow", device => device.Observed.GetValueOrDefault("power") == Value.Warming);
        await venue.WaitForPollsAsync("quick");
        Assert.Equal("32", venue["quick"].GetPanelValue("input"));
        Assert.Equal("closed", venue["quick"].GetPanelValue("shutter"));

        var pastWarmUp = TimeSpan.FromSeconds(31);
        deviceClock.Advance(pastWarmUp);

        var ended = await venue.WaitForRunAsync(run.Id);
        Assert.Equal(2, ended.Devices.Count(device => device.State == OutcomeState.Applied));
        Assert.Equal("open", venue["quick"].GetPanelValue("shutter"));
    }

    [Fact]
    public async Task The_agenda_command_needs_no_server_and_gives_each_start_its_UTC_offset()
    {
        using var folder = new VenueFolder()
            .WithFile("venue.yaml", "timezone: Europe/Berlin")
            .WithFile("jobs.yaml", """opening: { cron: "30 8 * * *", steps: [ { wait: 1s } ] }""");

        var agenda = await TestVenue.RunCliAsync(
            "agenda",
            "--venue",
            folder.Path,
            "--from",
            "2027-03-27T00:00:00Z",
            "--days",
            "2",
            "--json"
        );

        var compactJson = string.Concat(agenda.Out.Where(character => !char.IsWhiteSpace(character)));
        Assert.Equal(
            """[{"job":"opening","at":"2027-03-27T08:30:00+01:00"},"""
                + """{"job":"opening","at":"2027-03-28T08:30:00+02:00"}]""",
            compactJson
        );
    }

    /// <param name="states">The state of every job run, newest first.</param>
    private static Task WaitForJobRunsAsync(TestVenue venue, string states) =>
        Eventually.True(
            async () =>
            {
                var runs = await venue.GetAsync<List<JobRunDto>>("job-runs");
                return string.Join(' ', runs.Select(run => Wording.Word(run.State))) == states;
            },
            states
        );

    private static Task WaitForJobStepAsync(TestVenue venue, string job, string step) =>
        Eventually.True(async () => (await venue.GetAsync<JobDto>($"jobs/{job}")).Doing == step, step);

    private async Task RestartAsync(TestVenue venue, TimeSpan downtime)
    {
        await venue.StopAsync();
        _serverClock.Advance(downtime);
        await venue.StartAsync();
    }
}
