using System.Globalization;
using FleetControl.Benchmarks;
using FleetControl.Benchmarks.Partitions;

// The benchmarks start this program again to have the simulated devices in a process of their own.
if (args is ["simulator", var model, var deviceCount, var folder])
{
    await SimulatorHost.RunAsync(model, int.Parse(deviceCount, CultureInfo.InvariantCulture), folder);
    return;
}

if (args is [PartitionTrial.Command, .. var faults])
{
    Environment.ExitCode = await PartitionTrial.RunAsync(faults);
    return;
}

if (args is [PartitionTrial.IsolatedCommand, .. var chosenFaults])
{
    Environment.ExitCode = await PartitionTrial.RunIsolatedAsync(chosenFaults);
    return;
}

var benchmarks = new Dictionary<string, Func<Task>>
{
    ["recall"] = RecallBenchmark.RunAsync,
    ["panasonic"] = PanasonicBenchmark.RunAsync,
    ["idle"] = IdleBenchmark.RunAsync,
    ["scale"] = ScaleBenchmark.RunAsync,
    ["check"] = CheckBenchmark.RunAsync,
    ["cluster"] = ClusterBenchmark.RunAsync,
    ["soak"] = SoakBenchmark.RunAsync,
};
var defaultNames = benchmarks.Keys.Except(["cluster", "soak"]);
var names = args.Length > 0 ? args : defaultNames;
foreach (var name in names)
{
    if (!benchmarks.TryGetValue(name, out var runAsync))
    {
        throw new ArgumentException($"Choose from: {string.Join(", ", benchmarks.Keys)}.");
    }

    await runAsync();
}
