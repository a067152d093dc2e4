using System.Diagnostics;
using System.Text.Json;

namespace FleetControl.Benchmarks;

/// <summary>Recalls, idling and failover of three nodes, on the empty database that FLEETCTL_POSTGRES names.</summary>
internal sealed class ClusterBenchmark(string venueFolder, string postgres) : IDisposable
{
    private const int DeviceCount = 300;

    private static readonly TimeSpan SettleDuration = TimeSpan.FromSeconds(15);

    /// <summary>Akka's default for stopping an idle entity, and a margin.</summary>
    private static readonly TimeSpan IdleDuration = TimeSpan.FromSeconds(135);

    private static readonly string[] Seeds = ["127.0.0.1:25521", "127.0.0.1:25522", "127.0.0.1:25523"];

    /// <summary>The running nodes, oldest first.</summary>
    private readonly Queue<Node> _nodes = new();

    private RunningServer Youngest => _nodes.Last().Server;

    public static async Task RunAsync()
    {
        var postgres = Environment.GetEnvironmentVariable("FLEETCTL_POSTGRES")
            ?? throw new InvalidOperationException("Set FLEETCTL_POSTGRES to an empty database.");
        using var venue = new BenchmarkVenue(Models.PjLink, DeviceCount);
        using var benchmark = new ClusterBenchmark(venue.Folder, postgres);
        foreach (var address in Seeds)
        {
            await benchmark.StartNodeAsync(address);
        }

        await Task.Delay(SettleDuration);
        await benchmark.ReportRecallsAsync();
        await benchmark.ReportIdleAsync();
        await benchmark.ReportFailoversAsync();
    }

    public void Dispose()
    {
        foreach (var node in _nodes)
        {
            node.Server.Dispose();
        }
    }

    /// <summary>The maker is read once after a start, so a missing or new reading shows a restart.</summary>
    private static bool HasRestarted(JsonElement device, DateTimeOffset since)
    {
        if (!device.GetProperty("observedAt").TryGetProperty("maker", out var readAt))
        {
            return true;
        }

        return readAt.GetDateTimeOffset() > since;
    }

    private async Task StartNodeAsync(string address)
    {
        var server = await RunningServer.StartAsync(
            venueFolder,
            "--postgres",
            postgres,
            "--cluster-listen",
            address,
            "--cluster-seeds",
            string.Join(',', Seeds)
        );
        _nodes.Enqueue(new Node(address, server));
    }

    private async Task ReportRecallsAsync()
    {
        var recalls = await Timings.MeasureAsync(warmUps: 20, rounds: 20, pauseMilliseconds: 200, round =>
            Youngest.TimeRecallAsync(BenchmarkVenue.SceneOf(round))
        );
        Console.WriteLine($"Recall on {DeviceCount} devices across three nodes: {recalls}");
    }

    private async Task ReportIdleAsync()
    {
        var idleSince = DateTimeOffset.UtcNow;
        var processorTimeBefore = SumProcessorTime();
        await Task.Delay(IdleDuration);

        var devices = JsonElement.Parse(await Youngest.GetAsync("api/v1/devices"));
        var restarted = devices.EnumerateArray().Count(device => HasRestarted(device, idleSince));
        var processorTime = SumProcessorTime() - processorTimeBefore;
        var percentOfCore = 100 * (processorTime / IdleDuration) / Seeds.Length;
        var megabytes = _nodes.Average(node => node.Server.Megabytes);
        Console.WriteLine(
            $"Idle for {IdleDuration.TotalSeconds} s: {restarted} devices restarted; "
                + $"a node takes {percentOfCore:0.0}% of a core and {megabytes:0} MB"
        );
    }

    private async Task ReportFailoversAsync()
    {
        var failovers = await Timings.MeasureAsync(warmUps: 0, rounds: 5, pauseMilliseconds: 8000, TimeFailoverAsync);
        Console.WriteLine(
            $"The oldest node killed during a recall, until that recall is done: {failovers} (target: 20000 ms)"
        );
    }

    private async Task<double> TimeFailoverAsync(int round)
    {
        var oldest = _nodes.Dequeue();
        var runId = await oldest.Server.StartRecallAsync(BenchmarkVenue.SceneOf(round));

        var watch = Stopwatch.StartNew();
        oldest.Server.Dispose();
        await _nodes.Peek().Server.WaitUntilDoneAsync(runId);
        var milliseconds = watch.Elapsed.TotalMilliseconds;

        await StartNodeAsync(oldest.Address);
        return milliseconds;
    }

    private TimeSpan SumProcessorTime() =>
        TimeSpan.FromTicks(_nodes.Sum(node => node.Server.Process.TotalProcessorTime.Ticks));

    /// <summary>A server and its cluster address.</summary>
    private sealed record Node(string Address, RunningServer Server);
}
