using System.Net;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A node that is starved of the processor is rightly taken for dead, so nothing else runs beside these.</summary>
[CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
[Collection(nameof(ClusterTests))]
public sealed class ClusterTests(TestCluster trio) : IClassFixture<TestCluster>
{
    private TestVenue Rig => trio.Rig;

    [NeedsFact(PostgresServer.Program)]
    public async Task When_the_oldest_is_killed_during_a_recall_nothing_is_lost_and_nothing_is_done_twice()
    {
        var nodes = await trio.WholeAsync();
        var job = await trio.Via(nodes[0]).PostAsync("jobs/align/run");
        Assert.Equal(job.Title, (await trio.Via(nodes[1]).GetAsync<RunDto>($"runs/{job.Id}")).Title);
        await Eventually.True(async () =>
            (await trio.Via(nodes[0]).GetAsync<JobDto>("jobs/align")).Doing?.Contains("until", StringComparison.Ordinal)
            == true
        );
        Array.ForEach(TestCluster.Wall, id => Rig[id].Break(Fault.Slow, TimeSpan.FromMilliseconds(300)));

        var recall = await Rig.PostAsync("scenes/show/recall");
        await trio.EndAsync(nodes[0], "KILL");

        Assert.Equal(RunState.Running, recall.State);
        Array.ForEach(TestCluster.Wall, id => Rig[id].Mend(Fault.Slow));
        Assert.Equal(RunState.Done, (await trio.Via(nodes[1]).SetAsync("actor", "position-h=3")).State);
        await Eventually.True(async () =>
            (await trio.Via(nodes[2]).GetAsync<RunDto>($"runs/{recall.Id}")).State == RunState.Done
        );
        Assert.All(TestCluster.Wall, id =>
            Assert.Equal(("32", "closed"), (Rig[id].Get("input"), Rig[id].Get("shutter")))
        );
        var strikes = TestCluster
            .Lamps.Select(id => Assert.Single(Rig[id].Received, command => command.IsWrite).At)
            .Order()
            .ToList();
        Assert.All(strikes.Zip(strikes.Skip(1)), pair =>
            Assert.True(pair.Second - pair.First >= TestCluster.CircuitPeriod)
        );

        await Eventually.True(async () =>
            await Rig.CliAsync("nodes") is { ExitCode: 1 } shown
            && shown.Out.Contains("is not part of the cluster", StringComparison.Ordinal)
        );

        Rig["actor"].Set("freeze", "on");
        await Eventually.True(async () => (await Rig.GetAsync<RunDto>($"runs/{job.Id}")).State == RunState.Done);
        Assert.Single(await Rig.GetAsync<List<JobRunDto>>("job-runs"));
        Assert.Single(Rig.Writes("actor"), "OAS");
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task A_node_that_is_frozen_and_thawed_writes_nothing_stale()
    {
        var nodes = await trio.WholeAsync();
        Assert.Equal(RunState.Done, (await trio.Via(nodes[0]).SetAsync("wall-*", "input=11")).State);

        await trio.SignalAsync(nodes[0], "STOP");
        Array.ForEach(TestCluster.Wall, id => Rig[id].ClearReceived());
        await Eventually.True(async () =>
            (await trio.Via(nodes[1]).GetAsync<List<DeviceDto>>("devices")).Exists(device => !device.Online)
        );
        Assert.Equal(RunState.Done, (await Rig.SetAsync("wall-*", "input=12")).State);

        // It would put back what it takes for drift, if it could.
        Assert.Equal(1, await trio.EndAsync(nodes[0], "CONT"));
        Assert.All(TestCluster.Wall, id => Assert.Equal(["%1INPT 12"], Rig.Writes(id)));
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task A_rolling_restart_loses_no_cue()
    {
        var (nodes, runs) = (await trio.WholeAsync(), new List<long>());
        foreach (var (leaving, staying) in nodes.Zip([nodes[1], nodes[0], nodes[0]]))
        {
            using var http = new HttpClient { BaseAddress = new Uri(trio.Via(staying).Url) };
            var restarted = RestartAsync(leaving);
            using var pace = new PeriodicTimer(TimeSpan.FromMilliseconds(200));
            while (!restarted.IsCompleted && await pace.WaitForNextTickAsync())
            {
                var cue = new StringContent($$"""{"position-v": {{runs.Count}}}""");
                runs.Add(
                    long.Parse(
                        (await TestVenue.RunOfAsync(await http.PatchAsync("api/v1/desired?select=port", cue))).Id,
                        null
                    )
                );
            }

            await restarted;
        }

        Assert.Equal(runs.Select((_, index) => runs[0] + index), runs);
        await Eventually.True(() => Rig["port"].Get("position-v") == $"{runs.Count - 1}");
        var written = Rig.Writes("port").Where(text => text.StartsWith("VTV", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(written);
        Assert.Equal(written.Order(StringComparer.Ordinal), written);

        async Task RestartAsync(string name)
        {
            Assert.Equal(0, await trio.EndAsync(name, "TERM"));
            await (name == "b" ? WhileItsPortIsAwayAsync() : Task.CompletedTask);
            await trio.WholeAsync();
        }

        Task WhileItsPortIsAwayAsync() =>
            trio.Via("a")
                .UntilAsync("port", device =>
                    device is { Online: false, Reason: { } why }
                    && why.Contains("node b, which is not running", StringComparison.Ordinal)
                );
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task Every_node_serves_every_device_and_notices_other_venue_files()
    {
        await trio.WholeAsync();
        var scenes = Path.Combine(trio.FolderOf("c"), "scenes.yaml");
        var original = File.ReadAllText(scenes);

        File.AppendAllText(scenes, "\nonly-here: { targets: [ { select: all, set: { power: off } } ] }");

        await Eventually.True(async () =>
            await trio.Via("a").CliAsync("nodes") is { ExitCode: 1 } result
            && result.Out.Contains("has other venue files", StringComparison.Ordinal)
        );
        Assert.Equal("c", Assert.Single(await Rig.GetAsync<List<NodeDto>>("nodes"), node => !node.SameVenue).Name);
        File.WriteAllText(scenes, original);
        await Rig.Simulation.BreakAsync("wall-1", Fault.Unplug);
        foreach (var name in TestCluster.Names)
        {
            await Eventually.True(async () =>
                (await trio.Via(name).GetAsync<List<AlertDto>>("alerts")).Exists(alert => alert.Device == "wall-1")
            );
            Assert.Equal(
                (0, 0, 0),
                (
                    (await Rig.CliAsync("alerts ack wall-1")).ExitCode,
                    (await Rig.CliAsync("retry port")).ExitCode,
                    (await Rig.CliAsync("jobs resume align")).ExitCode
                )
            );
            var run = await Rig.SetAsync("wall-2", "freeze=off", wait: 0);
            Assert.Equal(run.Title, (await trio.Via(name == "a" ? "b" : "a").GetAsync<RunDto>($"runs/{run.Id}")).Title);
            trio.Via(name);
            Assert.Equal(HttpStatusCode.OK, (await Rig.Http.GetAsync("")).StatusCode);
            using var trace = new StreamReader(await Rig.Http.GetStreamAsync("api/v1/devices/port/trace"));
            await Eventually.True(async () =>
                (await trace.ReadLineAsync().WaitAsync(Eventually.Limit))!.Contains("QPW", StringComparison.Ordinal)
            );
        }

        await Rig.Simulation.MendAsync("wall-1");
    }

    [NeedsFact(PostgresServer.Program)]
    public async Task Neither_a_node_with_another_certificate_nor_a_single_server_gets_in()
    {
        await trio.WholeAsync();
        await TestVenue.RunCliAsync("certificate", Rig.Folder["other.pem"]);
        var port = PostgresServer.FreePort();

        // As a seed it would found a cluster of its own, but for the database.
        await using var stranger = new ServerProcess([
            .. trio.Arguments("a", port, "other.pem")
                .Select(word => word.Contains(",127.", StringComparison.Ordinal) ? $"127.0.0.1:{port},{word}" : word),
        ]);
        var single = await TestVenue.RunCliAsync(
            "serve",
            "--venue",
            trio.FolderOf("a"),
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            trio.Postgres.ConnectionString
        );

        Assert.Equal((2, true), (single.ExitCode, single.Error.Contains("already using", StringComparison.Ordinal)));
        await Eventually.True(() => stranger.Output.Contains("Still waiting to join", StringComparison.Ordinal));
        Assert.Contains("does not have this cluster's certificate", stranger.Output, StringComparison.Ordinal);
        Assert.Equal(3, (await Rig.GetAsync<List<NodeDto>>("nodes")).Count);
    }
}
