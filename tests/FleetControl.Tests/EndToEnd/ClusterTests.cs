using System.Globalization;
using System.Net;
using FleetControl.Application.Backups;
using FleetControl.Application.Revisions;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Venues;
using FleetControl.Host.Commands;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>
/// Three nodes that are killed, frozen and restarted. A node that is starved of the processor is rightly taken for
/// dead, so nothing else runs beside these.
/// </summary>
[CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
[Collection(nameof(ClusterTests))]
public sealed class ClusterTests(TestCluster cluster) : IClassFixture<TestCluster>
{
    private static readonly TimeSpan CueInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Its requests go to the node that the cluster was last connected to.</summary>
    private TestVenue Venue => cluster.Venue;

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task When_the_oldest_node_is_killed_during_a_recall_nothing_is_lost_and_nothing_is_done_twice()
    {
        var nodes = await cluster.StartAllNodesAsync();
        var oldest = nodes[0];
        var jobRun = await cluster.ConnectTo(oldest).PostAsync("jobs/align/run");
        var jobRunOnOtherNode = await cluster.ConnectTo(nodes[1]).GetRunAsync(jobRun.Id);
        Assert.Equal(jobRun.Title, jobRunOnOtherNode.Title);
        cluster.ConnectTo(oldest);
        await Eventually.True(async () =>
        {
            var job = await Venue.GetAsync<JobDto>("jobs/align");
            return job.Doing is { } step && step.Contains("until", StringComparison.Ordinal);
        });
        foreach (var id in TestCluster.WallIds)
        {
            Venue[id].InjectFault(Fault.Slow, TimeSpan.FromMilliseconds(300));
        }

        var recall = await Venue.PostAsync("scenes/show/recall");
        await cluster.SignalAndWaitForExitAsync(oldest, "KILL");

        Assert.Equal(RunState.Running, recall.State);
        foreach (var id in TestCluster.WallIds)
        {
            Venue[id].ClearFault(Fault.Slow);
        }

        var laterChange = await cluster.ConnectTo(nodes[1]).SetAsync("actor", "position-h=3");
        Assert.Equal(RunState.Done, laterChange.State);

        // The recall is finished.
        cluster.ConnectTo(nodes[2]);
        await Eventually.True(async () => await Venue.GetRunAsync(recall.Id) is { State: RunState.Done });
        Assert.All(TestCluster.WallIds, id => Assert.Equal("32", Venue[id].GetPanelValue("input")));
        Assert.All(TestCluster.WallIds, id => Assert.Equal("closed", Venue[id].GetPanelValue("shutter")));
        var powerOns = TestCluster.LampIds.Select(id =>
            Assert.Single(Venue[id].ReceivedCommands, command => command.IsWrite)
        );
        CircuitAssert.LimitHeld(powerOns, batch: 1, TestCluster.CircuitInterval);
        await WaitForNodeProblemAsync("is not part of the cluster");

        // The job goes on from its step.
        Venue["actor"].SetPanelValue("freeze", "on");
        await Eventually.True(async () => await Venue.GetRunAsync(jobRun.Id) is { State: RunState.Done });
        Assert.Single(await Venue.GetAsync<List<JobRunDto>>("job-runs"));
        Assert.Single(Venue.GetWrites("actor"), "OAS");
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_node_that_is_frozen_and_thawed_writes_nothing_stale_and_rejoins_by_itself()
    {
        var nodes = await cluster.StartAllNodesAsync();
        var frozen = nodes[0];
        var olderChange = await cluster.ConnectTo(frozen).SetAsync("wall-*", "input=11");
        Assert.Equal(RunState.Done, olderChange.State);

        await cluster.SendSignalAsync(frozen, "STOP");
        foreach (var id in TestCluster.WallIds)
        {
            Venue[id].ClearReceivedCommands();
        }

        cluster.ConnectTo(nodes[1]);
        await Eventually.True(async () => (await Venue.GetDevicesAsync()).Exists(device => !device.Online));
        var newerChange = await Venue.SetAsync("wall-*", "input=12");
        Assert.Equal(RunState.Done, newerChange.State);

        // It would put back what it takes for drift, if it could.
        await cluster.SendSignalAsync(frozen, "CONT");
        await cluster.WaitForRejoinAsync(frozen);

        Assert.All(TestCluster.WallIds, id => Assert.Equal(["%1INPT 12"], Venue.GetWrites(id)));
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_nodes_log_has_its_name_so_that_nodes_can_share_a_data_folder()
    {
        await cluster.StartAllNodesAsync();

        var logs = Directory.GetFiles(Path.Combine(cluster.FolderOf("b"), VenueFolders.DefaultDataName, "logs"));

        Assert.NotEmpty(logs);
        Assert.All(logs, log => Assert.StartsWith("fleet-b-", Path.GetFileName(log), StringComparison.Ordinal));
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task A_rolling_restart_loses_no_cue()
    {
        var nodes = await cluster.StartAllNodesAsync();
        var runIds = new List<long>();

        await SendCuesDuringRestartAsync(restarting: nodes[0], serving: nodes[1], runIds);
        await SendCuesDuringRestartAsync(restarting: nodes[1], serving: nodes[0], runIds);
        await SendCuesDuringRestartAsync(restarting: nodes[2], serving: nodes[0], runIds);

        Assert.NotEmpty(runIds);
        var consecutiveIds = runIds.Select((_, index) => runIds[0] + index);
        Assert.Equal(consecutiveIds, runIds);
        await Eventually.True(() => Venue["port"].GetPanelValue("position-v") == $"{runIds.Count - 1}");
        var positionWrites = Venue
            .GetWrites("port")
            .Where(text => text.StartsWith("VTV", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(positionWrites);
        Assert.Equal(positionWrites.Order(StringComparer.Ordinal), positionWrites);
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Every_node_serves_every_device_and_a_node_with_other_venue_files_is_noticed()
    {
        await cluster.StartAllNodesAsync();
        var scenesFile = Path.Combine(cluster.FolderOf("c"), "scenes.yaml");
        var originalScenes = File.ReadAllText(scenesFile);

        // The node cannot share an edit while its folder is locked.
        var turn = await FolderLock.TakeAsync(Path.Combine(cluster.FolderOf("c"), ".revision.lock"));
        File.AppendAllText(scenesFile, "\nonly-here: { targets: [ { select: all, set: { power: off } } ] }");

        cluster.ConnectTo("a");
        await WaitForNodeProblemAsync("has other venue files");
        var differing = Assert.Single(await Venue.GetAsync<List<NodeDto>>("nodes"), node => !node.SameVenue);
        Assert.Equal("c", differing.Name);
        File.WriteAllText(scenesFile, originalScenes);
        turn!.Dispose();

        await Venue.Simulation.InjectFaultAsync("wall-1", Fault.Unplug);
        await AssertServesEverythingAsync("a", otherNode: "b");
        await AssertServesEverythingAsync("b", otherNode: "a");
        await AssertServesEverythingAsync("c", otherNode: "a");
        await Venue.Simulation.ClearFaultsAsync("wall-1");
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Neither_a_node_with_another_certificate_nor_a_single_server_gets_into_the_cluster()
    {
        await cluster.StartAllNodesAsync();
        await TestVenue.RunCliAsync("certificate", Venue.Folder["other.pem"]);
        var port = PostgresServer.FindFreePort();

        // As the first seed it would found a cluster of its own, but for the database.
        var seeds = $"127.0.0.1:{port},{cluster.Seeds}";
        await using var stranger = new ServerProcess(cluster.BuildServeArguments("a", port, seeds, "other.pem"));
        var singleServer = await TestVenue.RunCliAsync(
            "serve",
            "--venue",
            cluster.FolderOf("a"),
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            cluster.Postgres.ConnectionString
        );

        Assert.Equal(2, singleServer.ExitCode);
        Assert.Contains("already using", singleServer.Error, StringComparison.Ordinal);
        await Eventually.True(() => stranger.Output.Contains("Still waiting to join", StringComparison.Ordinal));
        Assert.Contains("does not have this cluster's certificate", stranger.Output, StringComparison.Ordinal);
        var members = await Venue.GetAsync<List<NodeDto>>("nodes");
        Assert.Equal(3, members.Count);
    }

    private Task WaitForNodeProblemAsync(string problem) =>
        Eventually.True(
            async () =>
            {
                var nodes = await Venue.RunCommandAsync("nodes");
                return nodes.ExitCode == 1 && nodes.Out.Contains(problem, StringComparison.Ordinal);
            },
            $"fleetctl nodes fails and says '{problem}'"
        );

    /// <summary>Each cue sets the position to the number of cues before it, and adds the id of its run.</summary>
    private async Task SendCuesDuringRestartAsync(string restarting, string serving, List<long> runIds)
    {
        // The restart connects the venue to other nodes, so the cues need a client of their own.
        using var http = new HttpClient { BaseAddress = new Uri(cluster.ConnectTo(serving).Url) };
        var restart = RestartAsync(restarting);
        using var timer = new PeriodicTimer(CueInterval);
        while (!restart.IsCompleted)
        {
            await timer.WaitForNextTickAsync();
            var cue = new StringContent($$"""{"position-v": {{runIds.Count}}}""");
            var response = await http.PatchAsync("api/v1/desired?select=port", cue);
            var run = await TestVenue.ReadRunAsync(response);
            runIds.Add(long.Parse(run.Id, CultureInfo.InvariantCulture));
        }

        await restart;
    }

    private async Task RestartAsync(string node)
    {
        var exitCode = await cluster.SignalAndWaitForExitAsync(node, "TERM");
        Assert.Equal(0, exitCode);

        var hasTheSerialPort = node == "b";
        if (hasTheSerialPort)
        {
            cluster.ConnectTo("a");
            await Venue.WaitForDeviceAsync("port", device =>
                device is { Online: false, Reason: { } reason }
                && reason.Contains("node b, which is not running", StringComparison.Ordinal)
            );
        }

        await cluster.StartAllNodesAsync();
    }

    /// <summary>Alerts, commands, runs, the console and traces, whichever node has the device.</summary>
    private async Task AssertServesEverythingAsync(string node, string otherNode)
    {
        cluster.ConnectTo(node);
        await Eventually.True(async () => (await Venue.GetAlertsAsync()).Exists(alert => alert.Device == "wall-1"));
        Assert.Equal(0, (await Venue.RunCommandAsync("alerts ack wall-1")).ExitCode);
        Assert.Equal(0, (await Venue.RunCommandAsync("retry port")).ExitCode);
        Assert.Equal(0, (await Venue.RunCommandAsync("jobs resume align")).ExitCode);

        var run = await Venue.SetAsync("wall-2", "freeze=off", wait: 0);
        var runOnOtherNode = await cluster.ConnectTo(otherNode).GetRunAsync(run.Id);
        Assert.Equal(run.Title, runOnOtherNode.Title);

        cluster.ConnectTo(node);
        var console = await Venue.Http.GetAsync("");
        Assert.Equal(HttpStatusCode.OK, console.StatusCode);

        using var trace = new StreamReader(await Venue.Http.GetStreamAsync("api/v1/devices/port/trace"));
        await Eventually.True(async () =>
        {
            var line = await trace.ReadLineAsync().WaitAsync(Eventually.Timeout);
            return line!.Contains("QPW", StringComparison.Ordinal);
        });
    }
}
