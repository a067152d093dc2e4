using FleetControl.Contracts;
using FleetControl.Domain.Nodes;
using FleetControl.Venues;

namespace FleetControl.Tests.Support;

/// <summary>Three real server processes on a real PostgreSQL, with TLS between them, driving one simulated venue.</summary>
public sealed class TestCluster : IAsyncLifetime
{
    internal static readonly string[] Names = ["a", "b", "c"];
    internal static readonly string[] Wall = [.. Enumerable.Range(1, 18).Select(number => $"wall-{number}")];
    internal static readonly string[] Lamps = [.. Enumerable.Range(1, 4).Select(number => $"lamp-{number}")];
    internal static readonly TimeSpan CircuitPeriod = TimeSpan.FromMilliseconds(400);

    private readonly Dictionary<string, int> _ports = Names.ToDictionary(name => name, _ => PostgresServer.FreePort());
    private readonly Dictionary<string, (ServerProcess Process, string Url)> _nodes = [];

    internal TestVenue Rig { get; } = new("gap: 0, timeout: 5s, deaf: 0");

    internal PostgresServer Postgres { get; } = new();

    internal ServerProcess this[string name] => _nodes[name].Process;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Task.WhenAll(_nodes.Values.Select(node => node.Process.DisposeAsync().AsTask()));
        await Rig.DisposeAsync();
        await Postgres.DisposeAsync();
    }

    internal string FolderOf(string name) => Rig.Folder[name];

    /// <summary>Has the rig talk to this node from now on.</summary>
    internal TestVenue Via(string name) => Rig.Connect(_nodes[name].Url);

    /// <summary>Starts, all at once, the nodes that are not running, and waits until every node sees every device online.</summary>
    /// <returns>The oldest node, then the others.</returns>
    internal async Task<string[]> WholeAsync()
    {
        await (Directory.Exists(FolderOf("a")) ? Task.CompletedTask : SetUpAsync());
        foreach (
            var (name, process) in Names
                .Except(_nodes.Keys)
                .Select(name => (name, new ServerProcess(Arguments(name, _ports[name], "cluster.pem"))))
                .ToList()
        )
        {
            _nodes[name] = (process, "");
        }

        foreach (var name in Names)
        {
            _nodes[name] = (this[name], await this[name].UrlAsync());
        }

        foreach (var name in Names)
        {
            await Eventually.True(async () =>
                (await Via(name).GetAsync<List<NodeDto>>("nodes")).Count(node =>
                    node is { State: NodeState.Up, Problem: null }
                ) == 3
            );
            await Eventually.True(async () =>
                (await Rig.GetAsync<List<DeviceDto>>("devices")).TrueForAll(device => device.Online)
            );
        }

        return
        [
            .. (await Rig.GetAsync<List<NodeDto>>("nodes"))
                .OrderByDescending(node => node.Oldest)
                .Select(node => node.Name),
        ];
    }

    internal string[] Arguments(string name, int port, string? certificate) =>
        [
            "serve",
            "--venue",
            FolderOf(name),
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            Postgres.ConnectionString,
            "--cluster-name",
            name,
            "--cluster-listen",
            $"127.0.0.1:{port}",
            "--cluster-seeds",
            string.Join(',', _ports.Values.Select(seed => $"127.0.0.1:{seed}")),
            .. certificate is null ? [] : (string[])["--cluster-certificate", Rig.Folder[certificate]],
        ];

    internal Task SignalAsync(string name, string signal) =>
        Programs.RunAsync("sh", ["-c", $"kill -{signal} {this[name].Id}"]);

    /// <returns>Its exit code.</returns>
    internal async Task<int> EndAsync(string name, string signal)
    {
        await SignalAsync(name, signal);
        await using var process = this[name];
        _nodes.Remove(name);
        return await process.ExitAsync();
    }

    private async Task SetUpAsync()
    {
        Array.ForEach(Wall, id => Rig.Add(id, Models.PjLink));
        Array.ForEach(Lamps, id => Rig.Add(id, Models.PjLink, "power=off", circuit: "truss"));
        Rig.Add("actor", Models.F300)
            .Add("port", Models.D4000, onSerialPort: true)
            .Edit("devices.csv", Rig.Simulation.Lines[^1].Link, $"{Rig.Simulation.Lines[^1].Link}?node=b")
            .Folder.With(
                "venue.yaml",
                $"poll: 500ms\ndrift: enforce\ncircuits: {{ truss: {{ batch: 1, every: {CircuitPeriod.TotalMilliseconds}ms }} }}"
            )
            .With(
                "scenes.yaml",
                "show: { targets: [ { select: wall-*, set: { input: 32, shutter: closed } }, { select: lamp-*, set: { power: on } } ] }"
            )
            .With(
                "jobs.yaml",
                "align: { select: actor, steps: [ { do: auto-setup }, { until: { freeze: on }, timeout: 5m }, { set: { freeze: off } } ] }"
            );
        Array.ForEach(Names, name => VenueFiles.Copy(Rig.Folder.Path, FolderOf(name), _ => true));
        await TestVenue.RunCliAsync("certificate", Rig.Folder["cluster.pem"]);
        await Postgres.StartAsync();
    }
}
