using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using FleetControl.Simulator;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

public sealed class JobTests
{
    private readonly FakeTimeProvider _calendar = new(new DateTimeOffset(2027, 1, 5, 8, 0, 0, TimeSpan.Zero));

    [Fact]
    public async Task A_start_is_made_on_time_once_across_restarts_and_caught_up_after_an_outage()
    {
        await using var rig = new TestVenue { Calendar = _calendar }.Add("unit", Models.F300);
        rig.Folder.With(
            "jobs.yaml",
            """tune: { cron: "30 8 * * *", late: 1h, select: all, steps: [ { do: auto-setup } ] }"""
        );
        await rig.StartAsync();
        await Eventually.True(async () =>
            (await rig.CliAsync("jobs skip tune")).Out.Contains("skips Tue 2027-01-05 08:30", StringComparison.Ordinal)
        );
        await rig.CliAsync("jobs resume tune");

        _calendar.Advance(TimeSpan.FromMinutes(30));
        await HistoryAsync(rig, "done");
        await RestartAsync(rig, TimeSpan.FromMinutes(5));
        await RestartAsync(rig, TimeSpan.FromDays(1));
        await HistoryAsync(rig, "done done");
        await RestartAsync(rig, TimeSpan.FromHours(26));
        await HistoryAsync(rig, "missed done done");

        Assert.Equal(["OAS", "OAS"], rig.Writes("unit"));
    }

    [Fact]
    public async Task A_power_cut_over_closing_time_strikes_no_lamp_and_a_closing_of_a_dark_room_is_done()
    {
        await using var rig = new TestVenue { Calendar = _calendar }
            .Add("cut", Models.D4000)
            .Add("lit", Models.D4000);
        rig.Folder.With(
            "jobs.yaml",
            """closing: { cron: "0 18 * * *", late: 14h, select: all, steps: [ { set: { shutter: closed } }, { set: { power: off } } ] }"""
        );
        await rig.StartAsync();
        await rig.CliAsync("jobs resume closing");
        Assert.Equal(RunState.Done, (await rig.SetAsync("all", "power=on")).State);
        await rig.StopAsync();
        rig["cut"].Set("power", "off");

        await RestartAsync(rig, TimeSpan.FromHours(15));
        await HistoryAsync(rig, "done");
        await RestartAsync(rig, TimeSpan.FromDays(1));
        await HistoryAsync(rig, "done done");

        Assert.Empty(rig.Writes("cut"));
        Assert.Equal(["OSH:1", "POF"], rig.Writes("lit"));
    }

    [Fact]
    public async Task A_restore_keeps_what_an_operator_set_while_the_job_was_reading_a_slow_device()
    {
        await using var rig = new TestVenue()
            .Add("quick", Models.D4000, "power=on brightness=3")
            .Add("slow", Models.D4000);
        rig.Folder.With("jobs.yaml", "tune: { select: all, restore: true, steps: [ { set: { brightness: 9 } } ] }");
        await rig.Edit("venue.yaml", "100ms", "1h").StartAsync();
        await rig.CliAsync("retry all");
        await rig.Simulation.BreakAsync("slow", Fault.Silent);
        var reads = rig["quick"].Received.Count(command => command.Text == "QVB");

        var run = await rig.PostAsync("jobs/tune/run");
        await Eventually.True(() => rig["quick"].Received.Count(command => command.Text == "QVB") > reads);
        await rig.SetAsync("quick", "brightness=-5");
        await rig.GetAsync<RunDto>($"runs/{run.Id}?wait=60");

        Assert.Equal("-5", rig["quick"].Get("brightness"));
    }

    [Fact]
    public async Task A_calibration_goes_a_batch_at_a_time_resumes_after_each_stop_and_leaves_a_report()
    {
        await using var rig = new TestVenue { Calendar = _calendar }
            .Add("a", Models.D4000, "power=off position-h=5")
            .Add("b", Models.D4000, "power=off");
        rig.Folder.With(
            "jobs.yaml",
            "calibrate:\n  select: all\n  batch: 1\n  restore: true\n  steps:\n    - set: { power: on }\n    - wait: 20m\n    - do: auto-setup"
        );
        await rig.StartAsync();
        var run = await rig.PostAsync("jobs/calibrate/run");

        foreach (var (batch, on, off) in new[] { (1, "a", "b"), (2, "b", "a") })
        {
            await Eventually.True(async () =>
                (await rig.GetAsync<JobDto>("jobs/calibrate")).Doing == $"batch {batch} of 2, step 2 of 3: wait 20 min"
            );
            Assert.Equal(("on", "off"), (rig[on].Get("power"), rig[off].Get("power")));
            await RestartAsync(rig, TimeSpan.FromMinutes(20));
        }

        await HistoryAsync(rig, "done");
        Assert.Equal(RunState.Done, (await rig.GetAsync<RunDto>($"runs/{run.Id}?wait=60")).State);
        Assert.All(["a", "b"], id => Assert.Equal(["PON", "OAS", "POF"], rig.Writes(id)));
        Assert.Contains(
            $"calibrate,j1,a,applied,,position-h,5,{rig["a"].Get("position-h")}",
            (await rig.CliAsync("jobs report calibrate --csv")).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_running_job_is_not_started_again_and_is_restored_when_cancelled()
    {
        await using var rig = new TestVenue().Add("unit", Models.D4000);
        rig.Folder.With(
            "jobs.yaml",
            "align: { select: all, restore: true, steps: [ { set: { test-pattern: white } }, { wait: 1h } ] }"
        );
        await rig.StartAsync();
        await rig.CliAsync("run align --no-wait");
        await Eventually.True(() => rig["unit"].Get("test-pattern") == "white");

        Assert.Contains("already running", (await rig.CliAsync("run align")).Error, StringComparison.Ordinal);
        Assert.Equal(0, (await rig.CliAsync("jobs cancel align")).ExitCode);

        Assert.Equal("off", rig["unit"].Get("test-pattern"));
        Assert.Matches("align +fleetctl +cancelled +cancelled by fleetctl", (await rig.CliAsync("jobs history")).Out);
    }

    [Fact]
    public async Task Circuit_limits_hold_for_a_recall_and_for_the_replay_after_an_outage()
    {
        var ids = Enumerable.Range(0, 6).Select(number => $"p{number}").ToList();
        await using var rig = new TestVenue();
        ids.ForEach(id => rig.Add(id, Models.PjLink, "power=off", circuit: "truss"));
        await rig.Edit("venue.yaml", "poll:", "circuits: { truss: { batch: 2, every: 400ms } }\npoll:").StartAsync();

        Assert.Equal(RunState.Done, (await rig.SetAsync("all", "power=on")).State);
        await Task.WhenAll(ids.Select(id => rig.Simulation.BreakAsync(id, Fault.Unplug)));
        await Task.WhenAll(ids.Select(id => rig.UntilAsync(id, device => !device.Online)));
        ids.ForEach(id => rig[id].FactoryReset());
        await Task.WhenAll(ids.Select(id => rig.Simulation.MendAsync(id)));
        await Task.WhenAll(ids.Select(rig.UntilAppliedAsync));

        var strikes = ids.SelectMany(id => rig[id].Received)
            .Where(command => command.Text == "%1POWR 1")
            .Select(command => command.At)
            .Order()
            .ToList();
        Assert.Equal(12, strikes.Count);
        Assert.All(strikes.Zip(strikes.Skip(2)), pair =>
            Assert.True(pair.Second - pair.First >= TimeSpan.FromMilliseconds(400))
        );
    }

    [Fact]
    public async Task Shutters_open_together_once_the_slowest_device_is_ready()
    {
        var devices = new FakeTimeProvider();
        await using var rig = new TestVenue { Options = new SimulationOptions { Clock = devices } }
            .Add("quick", Models.PjLink, "power=on shutter=closed")
            .Add("slow", Models.PjLink, "power=off")
            .Add("dead", Models.PjLink);
        rig.Folder.With(
            "scenes.yaml",
            "show: { reveal: together, targets: [ { select: all, set: { power: on, input: 32, shutter: open } } ] }"
        );
        await rig.Simulation.BreakAsync("dead", Fault.Unplug);
        await rig.StartAsync();

        var run = await rig.PostAsync("scenes/show/recall");
        await rig.UntilAsync("quick", device =>
            device.Settings.GetValueOrDefault("shutter")?.Reason == "waiting for the others, to open together"
        );
        await rig.UntilAsync("slow", device => device.Observed.GetValueOrDefault("power") == Value.Warming);
        await rig.PollsAsync("quick");
        Assert.Equal(("32", "closed"), (rig["quick"].Get("input"), rig["quick"].Get("shutter")));
        devices.Advance(TimeSpan.FromSeconds(31));

        Assert.Equal(
            2,
            (await rig.GetAsync<RunDto>($"runs/{run.Id}?wait=60")).Devices.Count(device =>
                device.State == OutcomeState.Applied
            )
        );
        Assert.Equal("open", rig["quick"].Get("shutter"));
    }

    [Fact]
    public async Task The_agenda_is_listed_offline_with_offsets()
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

        Assert.Equal(
            """[{"job":"opening","at":"2027-03-27T08:30:00+01:00"},{"job":"opening","at":"2027-03-28T08:30:00+02:00"}]""",
            string.Concat(agenda.Out.Where(c => !char.IsWhiteSpace(c)))
        );
    }

    private static Task HistoryAsync(TestVenue rig, string states) =>
        Eventually.True(
            async () =>
                string.Join(
                    ' ',
                    (await rig.GetAsync<List<JobRunDto>>("job-runs")).Select(run => Wording.Word(run.State))
                ) == states,
            states
        );

    private async Task RestartAsync(TestVenue rig, TimeSpan down)
    {
        await rig.StopAsync();
        _calendar.Advance(down);
        await rig.StartAsync();
    }
}
