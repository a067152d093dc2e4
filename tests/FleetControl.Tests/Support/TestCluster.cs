using FleetControl.Contracts;
using FleetControl.Domain.Nodes;
using FleetControl.Venues;

namespace FleetControl.Tests.Support;

/// <summary>
/// Three real server processes on a real PostgreSQL, with TLS between them, driving one simulated venue.
/// </summary>
public sealed class TestCluster : IAsyncLifetime
{
    internal static readonly string[] NodeNames = ["a", "b", "c"];
    internal static readonly string[] WallIds = [.. Enumerable.Range(1, 18).Select(number => $"wall-{number}")];
    internal static readonly string[] LampIds = [.. Enumerable.Range(1, 4).Select(number => $"lamp-{number}")];
    internal static readonly TimeSpan CircuitInterval = TimeSpan.FromMilliseconds(400);

    private const string Certificate = "cluster.pem";

    private readonly Dictionary<string, int> _ports = NodeNames.ToDictionary(
        name => name,
        _ => PostgresServer.FindFreePort()
    );
    private readonly Dictionary<string, ServerProcess> _processes = [];
    private readonly Dictionary<string, string> _urls = [];

    internal TestVenue Venue { get; } = new("gap: 0, timeout: 5s, deaf: 0");

    internal PostgresServer Postgres { get; } = new();

    /// <summary>The cluster addresses of the three nodes, as <c>--cluster-seeds</c> takes them.</summary>
    internal string Seeds => string.Join(',', _ports.Values.Select(port => $"127.0.0.1:{port}"));

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Task.WhenAll(_processes.Values.Select(process => process.DisposeAsync().AsTask()));
        await Venue.DisposeAsync();
        await Postgres.DisposeAsync();
    }

    internal string FolderOf(string node) => Venue.Folder[node];

    /// <summary>Sends the venue's requests to this node from now on.</summary>
    internal TestVenue ConnectTo(string node) => Venue.ConnectTo(_urls[node]);

    /// <summary>
    /// Starts, all at once, the nodes that are not running, and waits until every node sees every device online.
    /// </summary>
    /// <returns>The oldest node, then the others.</returns>
    internal async Task<string[]> StartAllNodesAsync()
    {
        var isSetUp = Directory.Exists(FolderOf("a"));
        if (!isSetUp)
        {
            await SetUpAsync();
        }

        foreach (var node in NodeNames.Except(_processes.Keys).ToList())
        {
            _processes[node] = new ServerProcess(BuildServeArguments(node, _ports[node], Seeds, Certificate));
        }

        foreach (var node in NodeNames)
        {
            _urls[node] = await _processes[node].WaitForUrlAsync();
        }

        foreach (var node in NodeNames)
        {
            await Eventually.True(() => SeesAllNodesUpAsync(node));
            await Eventually.True(() => SeesAllDevicesOnlineAsync(node));
        }

        var members = await Venue.GetAsync<List<NodeDto>>("nodes");
        return [.. members.OrderByDescending(member => member.Oldest).Select(member => member.Name)];
    }

    internal string[] BuildServeArguments(string node, int port, string seeds, string certificate) =>
        [
            "serve",
            "--venue",
            FolderOf(node),
            "--urls",
            "http://127.0.0.1:0",
            "--postgres",
            Postgres.ConnectionString,
            "--cluster-name",
            node,
            "--cluster-listen",
            $"127.0.0.1:{port}",
            "--cluster-seeds",
            seeds,
            "--cluster-certificate",
            Venue.Folder[certificate],
        ];

    internal Task SendSignalAsync(string node, string signal) =>
        Programs.RunAsync("sh", ["-c", $"kill -{signal} {_processes[node].Id}"]);

    /// <summary>Waits until the same process has lost its place, and is a member again.</summary>
    internal async Task WaitForRejoinAsync(string node)
    {
        await Eventually.True(() => HasStartedAgain(_processes[node].Output));
        await StartAllNodesAsync();

        static bool HasStartedAgain(string output) =>
            output.Split("It rejoins by itself") is [_, .., var later]
            && later.Contains("is running with", StringComparison.Ordinal);
    }

    /// <returns>The node's exit code.</returns>
    internal async Task<int> SignalAndWaitForExitAsync(string node, string signal)
    {
        await SendSignalAsync(node, signal);
        await using var process = _processes[node];
        _processes.Remove(node);
        _urls.Remove(node);
        return await process.WaitForExitAsync();
    }

    private async Task<bool> SeesAllNodesUpAsync(string node)
    {
        var members = await ConnectTo(node).GetAsync<List<NodeDto>>("nodes");
        return members.Count(member => member is { State: NodeState.Up, Problem: null }) == NodeNames.Length;
    }

    private async Task<bool> SeesAllDevicesOnlineAsync(string node)
    {
        var devices = await ConnectTo(node).GetAsync<List<DeviceDto>>("devices");
        return devices.TrueForAll(device => device.Online);
    }

    private async Task SetUpAsync()
    {
        AddDevices();
        WriteVenueFiles();
        foreach (var node in NodeNames)
        {
            VenueFiles.Copy(Venue.Folder.Path, FolderOf(node), _ => true);
        }

        await TestVenue.RunCliAsync("certificate", Venue.Folder[Certificate]);
        await Postgres.StartAsync();
    }

    private void AddDevices()
    {
        foreach (var id in WallIds)
        {
            Venue.AddDevice(id, Models.PjLink);
        }

        foreach (var id in LampIds)
        {
            Venue.AddDevice(id, Models.PjLink, "power=off", circuit: "truss");
        }

        Venue.AddDevice("actor", Models.F300);

        // Its serial port is on node b, so no other node can drive it.
        Venue.AddDevice("port", Models.D4000, onSerialPort: true);
        var serialLink = Venue.Simulation.Lines[^1].Link;
        Venue.ReplaceInFile("devices.csv", serialLink, $"{serialLink}?node=b");
    }

    private void WriteVenueFiles()
    {
        Venue.Folder.WithFile(
            "venue.yaml",
            $$"""
            poll: 500ms
            drift: enforce
            circuits: { truss: { batch: 1, every: {{CircuitInterval.TotalMilliseconds}}ms } }
            """
        );
        Venue.Folder.WithFile(
            "scenes.yaml",
            """
            show:
              targets:
                - { select: wall-*, set: { input: 32, shutter: closed } }
                - { select: lamp-*, set: { power: on } }
            """
        );
        Venue.Folder.WithFile(
            "jobs.yaml",
            """
            align:
              select: actor
              steps: [ { do: auto-setup }, { until: { freeze: on }, timeout: 5m }, { set: { freeze: off } } ]
            """
        );
    }
}
