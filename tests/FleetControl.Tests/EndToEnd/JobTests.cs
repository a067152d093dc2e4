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
        await using var venue = new TestVenue { Calendar = _serverClock }.Add("unit", Models.F300);
        venue.Folder.With(
            "jobs.yaml",
            """tune: { cron: "30 8 * * *", late: 1h, select: all, steps: [ { do: auto-setup } ] }"""
        );
        await venue.StartAsync();
        await Eventually.True(async () =>
        {
            var skip = await venue.CliAsync("jobs skip tune");
            return skip.Out.Contains("skips Tue 2027-01-05 08:30", StringComparison.Ordinal);
        });
        await venue.CliAsync("jobs resume tune");

        _serverClock.Advance(TimeSpan.FromMinutes(30));
        await WaitForJobRunsAsync(venue, "done");
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(5));
        await RestartAsync(venue, downtime: TimeSpan.FromDays(1));
        await WaitForJobRunsAsync(venue, "done done");
        await RestartAsync(venue, downtime: TimeSpan.FromHours(26));
        await WaitForJobRunsAsync(venue, "missed done done");

        Assert.Equal(["OAS", "OAS"], venue.Writes("unit"));
    }

    [Fact]
    public async Task A_power_cut_over_closing_time_strikes_no_lamp_and_a_closing_of_a_dark_room_is_done()
    {
        await using var venue = new TestVenue { Calendar = _serverClock }
            .Add("cut", Models.D4000)
            .Add("lit", Models.D4000);
        venue.Folder.With(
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
        await venue.CliAsync("jobs resume closing");
        var powerOn = await venue.SetAsync("all", "power=on");
        Assert.Equal(RunState.Done, powerOn.State);
        await venue.StopAsync();
        venue["cut"].Set("power", "off");

        await RestartAsync(venue, downtime: TimeSpan.FromHours(15));
        await WaitForJobRunsAsync(venue, "done");
        await RestartAsync(venue, downtime: TimeSpan.FromDays(1));
        await WaitForJobRunsAsync(venue, "done done");

        Assert.Empty(venue.Writes("cut"));
        Assert.Equal(["OSH:1", "POF"], venue.Writes("lit"));
    }

    [Fact]
    public async Task A_restore_keeps_what_an_operator_set_while_the_job_was_reading_a_slow_device()
    {
        await using var venue = new TestVenue()
            .Add("quick", Models.D4000, "power=on brightness=3")
            .Add("slow", Models.D4000);
        venue.Folder.With("jobs.yaml", "tune: { select: all, restore: true, steps: [ { set: { brightness: 9 } } ] }");
        venue.Edit("venue.yaml", "poll: 100ms", "poll: 1h");
        await venue.StartAsync();
        await venue.CliAsync("retry all");
        await venue.Simulation.BreakAsync("slow", Fault.Silent);
        var readsBeforeJob = CountBrightnessReads();

        var run = await venue.PostAsync("jobs/tune/run");
        await Eventually.True(() => CountBrightnessReads() > readsBeforeJob);
        await venue.SetAsync("quick", "brightness=-5");
        var ended = await venue.WaitForRunAsync(run.Id);

        Assert.NotEqual(RunState.Running, ended.State);
        Assert.Equal("-5", venue["quick"].Get("brightness"));

        int CountBrightnessReads() => venue["quick"].Received.Count(command => command.Text == "QVB");
    }

    [Fact]
    public async Task A_calibration_goes_a_batch_at_a_time_resumes_after_each_restart_and_leaves_a_report()
    {
        await using var venue = new TestVenue { Calendar = _serverClock }
            .Add("a", Models.D4000, "power=off position-h=5")
            .Add("b", Models.D4000, "power=off");
        venue.Folder.With(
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
        Assert.Equal("on", venue["a"].Get("power"));
        Assert.Equal("off", venue["b"].Get("power"));
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(20));

        await WaitForJobStepAsync(venue, "calibrate", "batch 2 of 2, step 2 of 3: wait 20 min");
        Assert.Equal("off", venue["a"].Get("power"));
        Assert.Equal("on", venue["b"].Get("power"));
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(20));

        await WaitForJobRunsAsync(venue, "done");
        var ended = await venue.WaitForRunAsync(run.Id);
        Assert.Equal(RunState.Done, ended.State);
        Assert.Equal(["PON", "OAS", "POF"], venue.Writes("a"));
        Assert.Equal(["PON", "OAS", "POF"], venue.Writes("b"));
        var calibratedPosition = venue["a"].Get("position-h");
        var report = await venue.CliAsync("jobs report calibrate --csv");
        Assert.Contains(
            $"calibrate,j1,a,applied,,position-h,5,{calibratedPosition}",
            report.Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_running_job_is_not_started_again_and_is_restored_when_cancelled()
    {
        await using var venue = new TestVenue().Add("unit", Models.D4000);
        venue.Folder.With(
            "jobs.yaml",
            "align: { select: all, restore: true, steps: [ { set: { test-pattern: white } }, { wait: 1h } ] }"
        );
        await venue.StartAsync();
        await venue.CliAsync("run align --no-wait");
        await Eventually.True(() => venue["unit"].Get("test-pattern") == "white");

        var secondStart = await venue.CliAsync("run align");
        var cancel = await venue.CliAsync("jobs cancel align");

        Assert.Contains("already running", secondStart.Error, StringComparison.Ordinal);
        Assert.Equal(0, cancel.ExitCode);
        Assert.Equal("off", venue["unit"].Get("test-pattern"));
        var history = await venue.CliAsync("jobs history");
        Assert.Matches("align +fleetctl +cancelled +cancelled by fleetctl", history.Out);
    }

    [Fact]
    public async Task Circuit_limits_hold_for_a_recall_and_for_the_replay_after_an_outage()
    {
        string[] ids = ["p0", "p1", "p2", "p3", "p4", "p5"];
        await using var venue = new TestVenue();
        foreach (var id in ids)
        {
            venue.Add(id, Models.PjLink, "power=off", circuit: "truss");
        }

        venue.Edit("venue.yaml", "poll:", "circuits: { truss: { batch: 2, every: 400ms } }\npoll:");
        await venue.StartAsync();

        var run = await venue.SetAsync("all", "power=on");
        Assert.Equal(RunState.Done, run.State);
        await Task.WhenAll(ids.Select(id => venue.Simulation.BreakAsync(id, Fault.Unplug)));
        await Task.WhenAll(ids.Select(id => venue.UntilAsync(id, device => !device.Online)));
        foreach (var id in ids)
        {
            venue[id].FactoryReset();
        }

        await Task.WhenAll(ids.Select(id => venue.Simulation.MendAsync(id)));
        await Task.WhenAll(ids.Select(venue.UntilAppliedAsync));

        var powerOns = venue.Simulation.GetAllReceivedCommands().FindAll(command => command.Text == "%1POWR 1");
        Assert.Equal(2 * ids.Length, powerOns.Count);
        CircuitAssert.LimitHeld(powerOns, batch: 2, TimeSpan.FromMilliseconds(400));
    }

    [Fact]
    public async Task Shutters_open_together_once_the_slowest_device_is_ready()
    {
        var deviceClock = new FakeTimeProvider();
        await using var venue = new TestVenue { Options = new SimulationOptions { Clock = deviceClock } }
            .Add("quick", Models.PjLink, "power=on shutter=closed")
            .Add("slow", Models.PjLink, "power=off")
            .Add("dead", Models.PjLink);
        venue.Folder.With(
            "scenes.yaml",
            "show: { reveal: together, targets: [ { select: all, set: { power: on, input: 32, shutter: open } } ] }"
        );
        await venue.Simulation.BreakAsync("dead", Fault.Unplug);
        await venue.StartAsync();

        var run = await venue.PostAsync("scenes/show/recall");
        await venue.UntilAsync("quick", device =>
            device.Settings.GetValueOrDefault("shutter")?.Reason == "waiting for the others, to open together"
        );
        await venue.UntilAsync("slow", device => device.Observed.GetValueOrDefault("power") == Value.Warming);
        await venue.PollsAsync("quick");
        Assert.Equal("32", venue["quick"].Get("input"));
        Assert.Equal("closed", venue["quick"].Get("shutter"));

        var pastWarmUp = TimeSpan.FromSeconds(31);
        deviceClock.Advance(pastWarmUp);

        var ended = await venue.WaitForRunAsync(run.Id);
        Assert.Equal(2, ended.Devices.Count(device => device.State == OutcomeState.Applied));
        Assert.Equal("open", venue["quick"].Get("shutter"));
    }

    [Fact]
    public async Task The_agenda_command_needs_no_server_and_gives_each_start_its_UTC_offset()
    {
        using var folder = new VenueFolder()
            .With("venue.yaml", "timezone: Europe/Berlin")
            .With("jobs.yaml", """opening: { cron: "30 8 * * *", steps: [ { wait: 1s } ] }""");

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
