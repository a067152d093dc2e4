using System.Diagnostics;
using System.Net.Http.Headers;
using FleetControl.Simulator;

namespace FleetControl.Benchmarks.Partitions;

/// <summary>Three nodes that share a data folder as in the compose file, their database, and tapped devices.</summary>
internal sealed class TrialVenue(string folder) : IAsyncDisposable
{
    private const int DeviceCount = 30;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(90);

    private readonly SimulatedFleet _simulation = new();

    public static string Program => Path.Combine(AppContext.BaseDirectory, "fleetctl");

    public List<TrialNode> Nodes { get; } =
    [.. Enumerable.Range(1, TrialNode.Count).Select(number => new TrialNode(number, folder))];

    public List<SimulatedDevice> Devices { get; } = [];

    public List<WireTap> Taps { get; } = [];

    /// <returns>Whether it came true in time.</returns>
    public static async Task<bool> WaitUntilAsync(Func<Task<bool>> condition)
    {
        var watch = Stopwatch.StartNew();
        while (!await condition())
        {
            if (watch.Elapsed > MaxWait)
            {
                return false;
            }

            await Task.Delay(CheckInterval);
        }

        return true;
    }

    /// <param name="program">This version, or an older one, which needs its own name to resolve to its address.</param>
    public async Task StartAsync(string program)
    {
        await TrialNetwork.CreateAsync(Nodes);
        await StartDatabaseAsync();
        AddDevices();
        await TrialNetwork.RunAsync($"'{program}' certificate '{folder}/cluster.pem'");
        var token = await TrialNetwork.RunAsync(
            $"mkdir '{folder}/data'; '{program}' token create trial --role admin --data '{folder}/data' 2>/dev/null"
        );
        foreach (var node in Nodes)
        {
            node.Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token.Trim());
            node.Start(program, ownNameIsLoopback: program == Program);
        }

        await WaitUntilWholeAsync();
    }

    /// <summary>Until every node is healthy and sees all as up.</summary>
    public async Task WaitUntilWholeAsync()
    {
        if (!await WaitUntilAsync(IsWholeAsync))
        {
            throw new TimeoutException($"Not all nodes are up. What they printed is in {folder}.");
        }
    }

    /// <returns>The oldest node, then the others.</returns>
    public async Task<List<TrialNode>> GetNodesOldestFirstAsync()
    {
        var members = await Nodes[0].GetMembersAsync();
        var oldest = members.Single(member => member.GetProperty("oldest").GetBoolean()).GetProperty("name");
        return [.. Nodes.OrderByDescending(node => node.Name == oldest.GetString())];
    }

    public async ValueTask DisposeAsync()
    {
        Nodes.ForEach(node => node.Dispose());
        Taps.ForEach(tap => tap.Dispose());
        await _simulation.DisposeAsync();
    }

    /// <summary>Its files are in the trial's own /run, and go with it.</summary>
    private static Task<string> StartDatabaseAsync() =>
        TrialNetwork.RunAsync(
            $"""
            bin=$(ls -d /usr/lib/postgresql/*/bin | tail -1)
            as_postgres='setpriv --reuid=postgres --regid=postgres --init-groups'
            install -d -o postgres /run/postgresql
            cd /run/postgresql
            $as_postgres $bin/initdb --no-sync --locale=C --encoding=UTF8 --username=fleet --auth=trust data
            echo 'host all all samenet trust' >>data/pg_hba.conf
            $as_postgres $bin/pg_ctl start --wait -D data -l log -o '-h {TrialNetwork.HubAddress}'
            """
        );

    private async Task<bool> IsWholeAsync()
    {
        var views = await Task.WhenAll(Nodes.Select(node => node.GetMembersAsync()));
        return Array.TrueForAll(views, members => members.Count == Nodes.Count);
    }

    private void AddDevices()
    {
        var options = new SimulationOptions { TimeScale = 0, LogCapacity = 16 };
        var rows = new List<string> { "id,model,link" };
        for (var number = 0; number < DeviceCount; number++)
        {
            var device = SimulatedModels.Create($"p{number}", Models.PjLink, null, options, null);
            device.SetPanelValue("power", "on");
            var line = SimulatedLine.CreateOnTcp([device], options);
            _simulation.Add(line);
            Devices.Add(device);
            Taps.Add(new WireTap(line.Link));
            rows.Add($"{device.Id},{Models.PjLink},{Taps[^1].Link}");
        }

        File.WriteAllLines(Path.Combine(folder, "devices.csv"), rows);
        File.WriteAllLines(Path.Combine(folder, "venue.yaml"), ["name: Trial", "poll: 500ms", "drift: enforce"]);
    }
}
