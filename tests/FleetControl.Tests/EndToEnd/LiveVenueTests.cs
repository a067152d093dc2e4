using System.Net;
using System.Net.Sockets;
using FleetControl.Contracts;
using FleetControl.Domain.Health;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using static FleetControl.Tests.ShowControl.OscParserTests;

namespace FleetControl.Tests.EndToEnd;

public sealed class LiveVenueTests
{
    [Fact]
    public async Task An_edit_is_applied_without_touching_the_rest_and_a_bad_one_is_not()
    {
        await using var rig = await new TestVenue()
            .Add("steady", Models.PjLink)
            .Add("fickle", Models.PjLink)
            .StartAsync();
        await rig.SetAsync("all", "input=32");
        var list = File.ReadAllText(rig.Folder["devices.csv"]);

        rig.Folder.With("devices.csv", list[..list.LastIndexOf('\n')]);
        await Eventually.True(async () => (await rig.GetAsync<VenueDto>("venue")).Devices == 1);
        rig.Folder.With("scenes.yaml", "show: { targets: [ { select: al, set: { power: on } } ] }");
        await Eventually.True(async () => (await rig.GetAsync<VenueDto>("venue")).Problems.Count == 1);
        var (change, backup) = (
            await rig.CliAsync("set steady shutter=closed"),
            await TestVenue.RunCliAsync("backup", rig.Folder["copy"], "--venue", rig.Folder.Path)
        );
        Assert.All([change, backup], result =>
            Assert.Matches("^0 Warning: .* scenes.yaml:1: ", $"{result.ExitCode} {result.Error}")
        );
        rig["fickle"].Set("input", "11");

        rig.Edit("scenes.yaml", "al,", "all,").Folder.With("devices.csv", list);
        await Eventually.True(() => rig["fickle"].Get("input") == "32");

        Assert.Equal(RunState.Done, (await rig.PostAsync("scenes/show/recall?wait=60")).State);
        await Eventually.True(async () => (await rig.CliAsync("status")).Error.Length == 0);
        Assert.Equal("1", rig["steady"].Get("connections"));
    }

    [Fact]
    public async Task A_corrected_password_is_tried_at_once_and_appears_nowhere()
    {
        Environment.SetEnvironmentVariable("FLEET_TEST_DOME", "s3cret-right");
        await using var rig = await new TestVenue()
            .Add("dome", Models.Rq35k, "power=on password=s3cret-right", password: "s3cret-wrong")
            .StartAsync();
        await rig.UntilAsync("dome", device => device.Health == HealthState.Fault);

        rig.Edit("devices.csv", "s3cret-wrong", "${FLEET_TEST_DOME}");
        await rig.UntilAsync("dome", device => device.Online);
        await rig.SetAsync("dome", "shutter=closed");

        var shown = await Task.WhenAll(
            ((string[])["status --json", "history dome", "trace dome --count 9", "report", "alerts"])
                .Select(rig.CliAsync)
                .Append(TestVenue.RunCliAsync("check", "--json", "--venue", rig.Folder.Path))
        );
        await rig.StopAsync();
        Assert.Contains($"{new string('*', 32)}00", shown[2].Out, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "s3cret",
            string.Concat(
                shown
                    .Select(result => result.Out + result.Error)
                    .Concat(
                        Directory
                            .GetFiles(rig.Folder["data"], "*", SearchOption.AllDirectories)
                            .Select(File.ReadAllText)
                    )
            ),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task OSC_cues_fire_once_in_order_and_only_from_allowed_senders()
    {
        await using var rig = new TestVenue().Add("unit", Models.D4000);
        rig.Folder.With("scenes.yaml", "show: { targets: [ { select: all, set: { input: dvi } } ] }")
            .With("jobs.yaml", "tune: { steps: [ { wait: 1ms } ] }");
        using var allowed = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var stranger = new UdpClient(new IPEndPoint(IPAddress.Parse("127.0.0.2"), 0));
        var server = new IPEndPoint(IPAddress.Parse("127.0.0.3"), ((IPEndPoint)allowed.Client.LocalEndPoint!).Port);
        await rig.Edit("venue.yaml", "poll:", $"osc: {{ listen: \"{server}\", allow: [127.0.0.1] }}\npoll:")
            .StartAsync();

        // An edit to a port that is taken is refused, and must leave the cues where they are.
        rig.Edit("venue.yaml", $"{server}", $"{stranger.Client.LocalEndPoint}");
        await Eventually.True(async () =>
            (await rig.GetAsync<VenueDto>("venue")).Problems.Any(problem =>
                problem.Contains("OSC cannot listen", StringComparison.Ordinal)
            )
        );

        await stranger.SendAsync(Message("/fleet/set/all/power", "off"), server);
        foreach (
            var packet in (byte[][])
                [
                    [1, 2, 3],
                    Message("/fleet/scene/show", 1f),
                    Message("/fleet/scene/show", 0f),
                    Message("/fleet/scene/none"),
                    Bundle(
                        Message("/fleet/set/unit/keystone", 0),
                        Message("/fleet/job/tune"),
                        Message("/fleet/set/unit/keystone", -12f)
                    ),
                ]
        )
        {
            await allowed.SendAsync(packet, server);
        }

        await Eventually.True(() => rig["unit"].Get("keystone") == "-12");
        var runs = await rig.GetAsync<List<RunSummaryDto>>("runs");
        Assert.Equal(
            ["job tune", "recall show", "set unit keystone=-12", "set unit keystone=0"],
            runs.Select(run => run.Title).Order(StringComparer.Ordinal)
        );
        Assert.All(runs, run => Assert.Equal("osc 127.0.0.1", run.By));
    }

    [Fact]
    public async Task A_retried_cue_is_harmless_even_across_a_restart()
    {
        await using var rig = new TestVenue().Add("unit", Models.F300);
        rig.Folder.With("jobs.yaml", "tune: { select: all, steps: [ { do: auto-setup } ] }");
        var ids = new List<string>();
        for (var attempt = 0; attempt < 3; attempt++)
        {
            if (attempt != 1)
            {
                await rig.StopAsync();
                (await rig.StartAsync()).Http.DefaultRequestHeaders.Add("Idempotency-Key", "cue-12");
            }

            ids.AddRange([
                (await rig.PostAsync("devices/unit/actions/auto-setup?wait=60")).Id,
                (await rig.PostAsync("jobs/tune/run?wait=60")).Id,
            ]);
        }

        Assert.Equal(["1", "j1"], ids.Distinct());
        Assert.Equal(["OAS", "OAS"], rig.Writes("unit"));
        Assert.Equal(HttpStatusCode.Conflict, (await rig.Http.PostAsync("api/v1/hold?select=all", null)).StatusCode);
    }

    [UnixFact]
    public async Task Discovery_on_loopback_writes_rows_that_pass_check_and_sends_no_write()
    {
        var options = new SimulationOptions();
        await using var simulation = new Simulation();
        simulation.Add(
            SimulatedLine.OnTcp(
                [SimulatedModels.Create("a", Models.PjLink, null, options)],
                options,
                new IPEndPoint(IPAddress.Parse("127.0.77.2"), 0)
            )
        );
        var port = new Uri(simulation.Lines[0].Link).Port;
        simulation.Add(
            SimulatedLine.OnTcp(
                [SimulatedModels.Create("b", Models.Rq35k, null, options, new LanAccess())],
                options,
                new IPEndPoint(IPAddress.Parse("127.0.77.5"), port)
            )
        );
        simulation.Add(
            SimulatedLine.OnTcp(
                [SimulatedModels.Create("c", Models.VScale, null, options)],
                options,
                new IPEndPoint(IPAddress.Parse("127.0.77.6"), port)
            )
        );
        simulation.Add(
            SimulatedLine.OnTcp(
                [SimulatedModels.Create("d", Models.PjLink, null, options)],
                options,
                new IPEndPoint(IPAddress.Parse("127.0.77.2"), 0)
            )
        );
        var forwarded = new Uri(simulation.Lines[^1].Link).Port;
        using var folder = new VenueFolder();

        folder.With("devices.csv", (await TestVenue.RunCliAsync("discover", "127.0.77.0/29", "--port", $"{port}")).Out);

        Assert.Equal(
            [$"pjlink tcp://127.0.77.2:{port}", $"{Models.Rq35k} ntcontrol://127.0.77.5:{port}"],
            folder.Read().Fleet.Devices.Select(device => $"{device.Profile.Model} {device.Link}")
        );
        Assert.DoesNotContain(simulation.Lines.SelectMany(line => line.Devices[0].Received), command =>
            command.IsWrite
        );
        Assert.Empty(simulation.Device("c").Received);
        Assert.Contains(
            "Found 2 devices",
            (
                await TestVenue.RunCliAsync("discover", "127.0.77.2", "--port", $"{port}", "--port", $"{forwarded}")
            ).Error,
            StringComparison.Ordinal
        );
        Assert.Equal(
            (2, 2),
            (
                (await TestVenue.RunCliAsync("discover")).ExitCode,
                (await TestVenue.RunCliAsync("discover", "127.0.0.0/8")).ExitCode
            )
        );
    }
}
