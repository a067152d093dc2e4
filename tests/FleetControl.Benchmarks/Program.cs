using System.Globalization;
using FleetControl.Benchmarks;
using FleetControl.Benchmarks.Partitions;

// The benchmarks start this program again to have the simulated devices in a process of their own.
if (args is ["simulator", var models, var deviceCount, var folder])
{
    await SimulatorHost.RunAsync(models.Split(','), int.Parse(deviceCount, CultureInfo.InvariantCulture), folder);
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
    ["recall"] = async () =>
    {
        await RecallBenchmark.RunAsync(RecallParts.All);
        await MixedBenchmark.RunAsync();
    },
    ["recall:mixed"] = MixedBenchmark.RunAsync,
    ["recall:warm"] = () => RecallBenchmark.RunAsync(RecallParts.None),
    ["recall:npm"] = () => RecallBenchmark.RunAsync(RecallParts.Npm),
    ["recall:blackout"] = () => RecallBenchmark.RunAsync(RecallParts.Blackout),
    ["recall:restart"] = () => RecallBenchmark.RunAsync(RecallParts.Restart),
    ["recall:broken"] = () => RecallBenchmark.RunAsync(RecallParts.Broken),
    ["console"] = ConsoleBenchmark.RunAsync,
    ["chain"] = ChainBenchmark.RunAsync,
    ["panasonic"] = PanasonicBenchmark.RunAsync,
    ["idle"] = IdleBenchmark.RunAsync,
    ["scale"] = ScaleBenchmark.RunAsync,
    ["check"] = CheckBenchmark.RunAsync,
    ["cluster"] = ClusterBenchmark.RunAsync,
    ["soak"] = SoakBenchmark.RunAsync,
};
var wholeNames = benchmarks.Keys.Where(name => !name.Contains(':'));
var defaultNames = wholeNames.Except(["panasonic", "check", "cluster", "soak"]);
var names = args.Length > 0 ? args : defaultNames;
if (!names.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Choose from: {string.Join(", ", benchmarks.Keys)}.");
    Environment.ExitCode = 1;
    return;
}

Console.WriteLine($"Measuring {ServerBuild.GetPath()}");
foreach (var name in names)
{
    await benchmarks[name]();
}
