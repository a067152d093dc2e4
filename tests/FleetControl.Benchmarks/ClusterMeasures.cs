using System.Diagnostics;
using System.Text.Json;

namespace FleetControl.Benchmarks;

/// <summary>Three nodes on the empty database that FLEETCTL_POSTGRES names.</summary>
internal static class ClusterMeasures
{
    private const int Devices = 300;

    /// <summary>Akka's default for stopping an idle entity, and a margin.</summary>
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(135);

    private static readonly string[] Seeds = ["127.0.0.1:25521", "127.0.0.1:25522", "127.0.0.1:25523"];

    public static async Task RunAsync()
    {
        var postgres = Environment.GetEnvironmentVariable("FLEETCTL_POSTGRES")
            ?? throw new InvalidOperationException("Set FLEETCTL_POSTGRES to an empty database.");
        using var stand = new Stand(Stand.PjLink, Devices);
        var nodes = new Queue<(string Address, RunningServer Server)>();
        try
        {
            foreach (var address in Seeds)
            {
                await StartAsync(address);
            }

            await Task.Delay(TimeSpan.FromSeconds(15));
            Console.WriteLine(
                $"Recall on {Devices} devices across three nodes: {await Timings.OfAsync(20, 20, 200, round => nodes.Last().Server.RecallAsync(Measures.Scene(round)))}"
            );

            var (since, used) = (DateTimeOffset.UtcNow, Used());
            await Task.Delay(Idle);
            var restarted = JsonElement
                .Parse(await nodes.Last().Server.GetAsync("api/v1/devices"))
                .EnumerateArray()
                .Count(device =>
                    !device.GetProperty("observedAt").TryGetProperty("maker", out var read)
                    || read.GetDateTimeOffset() > since
                );
            Console.WriteLine(
                $"Idle for {Idle.TotalSeconds} s: {restarted} devices restarted; a node takes {100 * ((Used() - used) / Idle) / 3:0.0}% of a core and {nodes.Average(node => node.Server.Megabytes):0} MB"
            );

            var failovers = await Timings.OfAsync(0, 5, 8000, async round =>
            {
                var (address, oldest) = nodes.Dequeue();
                var run = await oldest.BeginAsync(Measures.Scene(round));
                var watch = Stopwatch.StartNew();
                oldest.Dispose();
                await nodes.Peek().Server.FollowAsync(run);
                var took = watch.Elapsed.TotalMilliseconds;
                await StartAsync(address);
                return took;
            });
            Console.WriteLine(
                $"The oldest node killed during a recall, until that recall is done: {failovers} (target: 20000 ms)"
            );
        }
        finally
        {
            nodes.ToList().ForEach(node => node.Server.Dispose());
        }

        TimeSpan Used() => nodes.Aggregate(TimeSpan.Zero, (sum, node) => sum + node.Server.Process.TotalProcessorTime);

        async Task StartAsync(string address) =>
            nodes.Enqueue(
                (
                    address,
                    await RunningServer.StartAsync(
                        stand.Folder,
                        "--postgres",
                        postgres,
                        "--cluster-listen",
                        address,
                        "--cluster-seeds",
                        string.Join(',', Seeds)
                    )
                )
            );
    }
}
