using FleetControl.Benchmarks;

if (args is ["simulator", var model, var count, var folder])
{
    await SimulatorHost.RunAsync(model, int.Parse(count, null), folder);
    return;
}

var parts = new Dictionary<string, Func<Task>>
{
    ["recall"] = Measures.RecallAsync,
    ["panasonic"] = Measures.PanasonicAsync,
    ["idle"] = Measures.IdleAsync,
    ["scale"] = Measures.ScaleAsync,
    ["check"] = Measures.CheckAsync,
    ["cluster"] = ClusterMeasures.RunAsync,
    ["soak"] = () => Soak.RunAsync(TimeSpan.FromMinutes(20)),
};
foreach (var name in args.Length > 0 ? args : parts.Keys.Where(name => name is not ("cluster" or "soak")))
{
    await (
        parts.GetValueOrDefault(name) ?? throw new ArgumentException($"Choose from: {string.Join(", ", parts.Keys)}.")
    )();
}
