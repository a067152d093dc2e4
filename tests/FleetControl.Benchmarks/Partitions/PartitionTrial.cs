using System.Diagnostics;

namespace FleetControl.Benchmarks.Partitions;

/// <summary>Breaks the network of a real cluster, and checks its promises. docs/cluster.md has the method.</summary>
internal sealed class PartitionTrial(TrialVenue venue)
{
    public const string Command = "partitions";

    /// <summary>The trial proper, which changes the network and the mounts that it finds itself in.</summary>
    public const string IsolatedCommand = "partitions-isolated";

    private static readonly TimeSpan SettleDuration = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan MaxSilenceAfterKill = TimeSpan.FromSeconds(12);

    /// <summary>
    /// Starts the trial as the first process of new namespaces. However it ends, the kernel then removes them with
    /// every process, link and rule.
    /// </summary>
    /// <returns>The exit code.</returns>
    public static async Task<int> RunAsync(string[] faults)
    {
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess)
        {
            throw new InvalidOperationException("This needs root on Linux, with iproute2, nftables and PostgreSQL.");
        }

        if (!Array.TrueForAll(faults, TrialFaults.ByName.ContainsKey))
        {
            throw new ArgumentException($"Choose from: {string.Join(", ", TrialFaults.ByName.Keys)}.");
        }

        var self = Path.Combine(AppContext.BaseDirectory, "FleetControl.Benchmarks");
        using var trial = Process.Start(
            "unshare",
            ["--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc", self, IsolatedCommand, .. faults]
        );
        await trial.WaitForExitAsync();
        return trial.ExitCode;
    }

    /// <returns>The exit code.</returns>
    public static async Task<int> RunIsolatedAsync(string[] chosen)
    {
        if (Environment.ProcessId != 1)
        {
            throw new InvalidOperationException($"Use '{Command}', which makes the namespaces.");
        }

        var faults = chosen.Length > 0 ? chosen : TrialFaults.ByName.Keys.Except([TrialFaults.Upgrade]);
        var folder = Directory.CreateTempSubdirectory("fleet-trial-");
        Console.WriteLine($"The logs are in {folder.FullName}, which is kept if a check fails.");
        var hasPassed = true;
        await using (var venue = new TrialVenue(folder.FullName))
        {
            await venue.StartAsync(faults.First() == TrialFaults.Upgrade ? FindOldProgram() : TrialVenue.Program);
            await Task.Delay(SettleDuration);
            foreach (var fault in faults)
            {
                hasPassed &= await new PartitionTrial(venue).TryFaultAsync(fault);
            }
        }

        if (!hasPassed)
        {
            return 1;
        }

        folder.Delete(recursive: true);
        return 0;
    }

    private static string FindOldProgram() =>
        Environment.GetEnvironmentVariable("FLEET_BENCH_SERVER")
        ?? throw new InvalidOperationException("Set FLEET_BENCH_SERVER to the fleetctl to upgrade from.");

    private async Task<bool> TryFaultAsync(string fault)
    {
        var shares = venue.Devices.Chunk(venue.Devices.Count / venue.Nodes.Count);
        var operators = venue.Nodes.Zip(shares, (node, devices) => new TrialOperator(node, [.. devices])).ToList();
        using var stop = new CancellationTokenSource();
        var operating = Task.WhenAll(operators.Select(person => person.RunAsync(stop.Token)));
        var faults = new TrialFaults(venue, await venue.GetNodesOldestFirstAsync());
        var rejoinsBefore = CountRejoins();
        var since = Stopwatch.GetTimestamp();

        await TrialFaults.ByName[fault](faults);
        await TrialNetwork.HealAsync(venue.Nodes);
        var healed = Stopwatch.GetTimestamp();
        await venue.WaitUntilWholeAsync();
        var untilWhole = Stopwatch.GetElapsedTime(healed);

        await Task.Delay(SettleDuration);
        await stop.CancelAsync();
        var isAnswered = await TrialVenue.WaitUntilAsync(() => Task.FromResult(operating.IsCompletedSuccessfully));
        await TrialVenue.WaitUntilAsync(() => Task.FromResult(operators.Sum(person => person.MissingCount) == 0));

        var lost = operators.Sum(person => person.MissingCount);
        var twoWriters = venue.Taps.Count(tap => tap.HadTwoWriters(since));
        var silence = venue.Taps.Max(tap => tap.FindLongestSilence(since));
        var isInTime = fault != TrialFaults.Kill || silence <= MaxSilenceAfterKill;
        var hasPassed = isAnswered && isInTime && lost == 0 && twoWriters == 0;
        var verdict = hasPassed ? "passed" : "FAILED";
        Console.WriteLine(
            $"{fault}: {verdict}. Without a driver {silence.TotalSeconds:0.0} s; "
                + $"nodes rejoined {CountRejoins() - rejoinsBefore}; "
                + $"all up {untilWhole.TotalSeconds:0.0} s after healing; "
                + $"devices with two writers {twoWriters}; "
                + $"lost {lost} of {operators.Sum(person => person.AcknowledgedCount)} acknowledged changes"
        );
        return hasPassed;
    }

    private int CountRejoins() =>
        venue
            .Nodes.SelectMany(node => File.ReadLines(node.OutputFile))
            .Count(line => line.Contains("It rejoins by itself", StringComparison.Ordinal));
}
