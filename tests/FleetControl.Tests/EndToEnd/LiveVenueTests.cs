using System.Net;
using System.Net.Sockets;
using FleetControl.Contracts;
using FleetControl.Domain.Health;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using static FleetControl.Tests.ShowControl.Osc.OscPackets;

namespace FleetControl.Tests.EndToEnd;

/// <summary>What happens around a running server: edits of its files, cues from a show, and discovery.</summary>
public sealed class LiveVenueTests
{
    [Fact]
    public async Task A_valid_edit_is_applied_without_touching_other_devices_and_an_invalid_one_is_not_applied()
    {
        await using var venue = new TestVenue().AddDevice("steady", Models.PjLink).AddDevice("fickle", Models.PjLink);
        await venue.StartAsync();
        await venue.SetAsync("all", "input=32");
        var bothDevices = File.ReadAllText(venue.Folder["devices.csv"]);
        var withoutFickle = bothDevices[..bothDevices.LastIndexOf('\n')];

        venue.Folder.WithFile("devices.csv", withoutFickle);
        await Eventually.True(async () => await venue.GetAsync<VenueDto>("venue") is { Devices: 1 });

        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: al, set: { power: on } } ] }");
        await Eventually.True(async () => await venue.GetAsync<VenueDto>("venue") is { Problems.Count: 1 });
        var change = await venue.RunCommandAsync("set steady shutter=closed");
        var backup = await TestVenue.RunCliAsync("backup", venue.Folder["copy"], "--venue", venue.Folder.Path);
        Assert.All([change, backup], result =>
        {
            Assert.Equal(0, result.ExitCode);
            Assert.Matches("^Warning: .* scenes.yaml:1: ", result.Error);
        });
        venue["fickle"].SetPanelValue("input", "11");

        venue.ReplaceInFile("scenes.yaml", "al,", "all,");
        venue.Folder.WithFile("devices.csv", bothDevices);
        await Eventually.True(() => venue["fickle"].GetPanelValue("input") == "32");

        var recall = await venue.PostAsync("scenes/show/recall?wait=60");
        Assert.Equal(RunState.Done, recall.State);
        await Eventually.True(async () => await venue.RunCommandAsync("status") is { Error: "" });
        Assert.Equal("1", venue["steady"].GetPanelValue("connections"));
    }

    [Fact]
    public async Task A_corrected_password_is_tried_at_once_and_appears_nowhere()
    {
        Environment.SetEnvironmentVariable("FLEET_TEST_DOME", "s3cret-right");
        await using var venue = new TestVenue().AddDevice(
            "dome",
            Models.Rq35k,
            "power=on password=s3cret-right",
            password: "s3cret-wrong"
        );
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("dome", device => device.Health == HealthState.Fault);

        venue.ReplaceInFile("devices.csv", "s3cret-wrong", "${FLEET_TEST_DOME}");
        await venue.WaitForDeviceAsync("dome", device => device.Online);
        await venue.SetAsync("dome", "shutter=closed");

        var status = venue.RunCommandAsync("status --json");
        var trace = venue.RunCommandAsync("trace dome --count 9");
        var results = await Task.WhenAll(
            status,
            trace,
            venue.RunCommandAsync("history dome"),
            venue.RunCommandAsync("report"),
            venue.RunCommandAsync("alerts"),
            TestVenue.RunCliAsync("check", "--json", "--venue", venue.Folder.Path)
        );
        await venue.StopAsync();

        var maskedDigest = new string('*', 32);
        Assert.Contains($"{maskedDigest}00", (await trace).Out, StringComparison.Ordinal);
        Assert.Contains("dome", (await status).Out, StringComparison.Ordinal);
        Assert.All(results, result =>
            Assert.DoesNotContain("s3cret", result.Out + result.Error, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("s3cret", venue.ReadDataFolder(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task OSC_cues_fire_once_in_order_and_only_from_allowed_senders()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.D4000);
        venue.Folder.WithFile("scenes.yaml", "show: { targets: [ { select: all, set: { input: dvi } } ] }");
        venue.Folder.WithFile("jobs.yaml", "tune: { steps: [ { wait: 1ms } ] }");
        using var allowed = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var stranger = new UdpClient(new IPEndPoint(IPAddress.Parse("127.0.0.2"), 0));
        var port = ((IPEndPoint)allowed.Client.LocalEndPoint!).Port;
        var server = new IPEndPoint(IPAddress.Parse("127.0.0.3"), port);
        venue.ReplaceInFile("venue.yaml", "poll:", $"osc: {{ listen: \"{server}\", allow: [127.0.0.1] }}\npoll:");
        await venue.StartAsync();

        // An edit to a port that is taken is refused, and must leave the cues where they are.
        venue.ReplaceInFile("venue.yaml", $"{server}", $"{stranger.Client.LocalEndPoint}");
        await Eventually.True(async () =>
        {
            var shown = await venue.GetAsync<VenueDto>("venue");
            return shown.Problems.Any(problem => problem.Contains("OSC cannot listen", StringComparison.Ordinal));
        });

        byte[] notOsc = [1, 2, 3];
        var buttonPress = Message("/fleet/scene/show", 1f);
        var buttonRelease = Message("/fleet/scene/show", 0f);
        var unknownScene = Message("/fleet/scene/none");
        var bundle = Bundle(
            Message("/fleet/set/unit/keystone", 0),
            Message("/fleet/job/tune"),
            Message("/fleet/set/unit/keystone", -12f)
        );
        await stranger.SendAsync(Message("/fleet/set/all/power", "off"), server);
        foreach (var packet in new[] { notOsc, buttonPress, buttonRelease, unknownScene, bundle })
        {
            await allowed.SendAsync(packet, server);
        }

        await Eventually.True(() => venue["unit"].GetPanelValue("keystone") == "-12");
        var runs = await venue.GetAsync<List<RunSummaryDto>>("runs");
        Assert.Equal(
            ["job tune", "recall show", "set unit keystone=-12", "set unit keystone=0"],
            runs.Select(run => run.Title).Order(StringComparer.Ordinal)
        );
        Assert.All(runs, run => Assert.Equal("osc 127.0.0.1", run.By));
    }

    [Fact]
    public async Task A_cue_that_is_retried_under_its_idempotency_key_runs_once_even_across_a_restart()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.F300);
        venue.Folder.WithFile("jobs.yaml", "tune: { select: all, steps: [ { do: auto-setup } ] }");

        await StartWithKeyAsync();
        var firstIds = await SendCuesAsync();
        var retriedIds = await SendCuesAsync();
        await venue.StopAsync();
        await StartWithKeyAsync();
        var idsAfterRestart = await SendCuesAsync();

        Assert.Equal(["1", "j1"], firstIds);
        Assert.Equal(firstIds, retriedIds);
        Assert.Equal(firstIds, idsAfterRestart);
        Assert.Equal(["OAS", "OAS"], venue.GetWrites("unit"));
        var otherRequestWithSameKey = await venue.Http.PostAsync("api/v1/hold?select=all", null);
        Assert.Equal(HttpStatusCode.Conflict, otherRequestWithSameKey.StatusCode);

        async Task StartWithKeyAsync()
        {
            await venue.StartAsync();
            venue.Http.DefaultRequestHeaders.Add("Idempotency-Key", "cue-12");
        }

        async Task<string[]> SendCuesAsync()
        {
            var actionRun = await venue.PostAsync("devices/unit/actions/auto-setup?wait=60");
            var jobRun = await venue.PostAsync("jobs/tune/run?wait=60");
            return [actionRun.Id, jobRun.Id];
        }
    }

    [UnixFact]
    public async Task Discovery_on_loopback_writes_rows_that_pass_check_and_sends_no_write()
    {
        var options = new SimulationOptions();
        await using var simulation = new SimulatedFleet();
        var port = Listen(SimulatedModels.Create("a", Models.PjLink, null, options), "127.0.77.2", onPort: 0);
        Listen(SimulatedModels.Create("b", Models.Rq35k, null, options, new LanAccess()), "127.0.77.5", port);
        Listen(SimulatedModels.Create("c", Models.VScale, null, options), "127.0.77.6", port);
        var secondPort = Listen(SimulatedModels.Create("d", Models.PjLink, null, options), "127.0.77.2", onPort: 0);

        var subnetScan = await TestVenue.RunCliAsync("discover", "127.0.77.0/29", "--port", $"{port}");

        using var folder = new VenueFolder().WithFile("devices.csv", subnetScan.Out);
        Assert.Equal(
            [$"pjlink tcp://127.0.77.2:{port}", $"{Models.Rq35k} ntcontrol://127.0.77.5:{port}"],
            folder.ReadVenue().Fleet.Devices.Select(device => $"{device.Profile.Model} {device.Link}")
        );
        Assert.DoesNotContain(simulation.GetAllReceivedCommands(), command => command.IsWrite);
        Assert.Empty(simulation.GetDevice("c").ReceivedCommands);

        var twoPortScan = await TestVenue.RunCliAsync(
            "discover",
            "127.0.77.2",
            "--port",
            $"{port}",
            "--port",
            $"{secondPort}"
        );
        Assert.Contains("Found 2 devices", twoPortScan.Error, StringComparison.Ordinal);

        var withoutRange = await TestVenue.RunCliAsync("discover");
        Assert.Equal(2, withoutRange.ExitCode);
        var withTooWideRange = await TestVenue.RunCliAsync("discover", "127.0.0.0/8");
        Assert.Equal(2, withTooWideRange.ExitCode);

        int Listen(SimulatedDevice device, string address, int onPort)
        {
            var line = SimulatedLine.CreateOnTcp([device], options, new IPEndPoint(IPAddress.Parse(address), onPort));
            simulation.Add(line);
            return new Uri(line.Link).Port;
        }
    }
}
