namespace FleetControl.Tests.EndToEnd.Faults;

/// <summary>Runs the deterministic fault simulation, which needs the thread pool of a process to itself.</summary>
public sealed class FaultSimulationTests
{
    private const string Name = "FleetControl.FaultSimulation";

    [Fact]
    public async Task Two_hundred_seeds_keep_every_promise_and_try_every_fault_and_check()
    {
        var output = await SimulateAsync("run", "1", "200");

        Assert.Contains("0 of 200 seeds failed.", output.Split(Environment.NewLine));
    }

    /// <summary>Strings hash differently in each process, and the seeds that were played before differ too.</summary>
    [Fact]
    public async Task A_seed_has_the_same_story_in_another_process()
    {
        var outputs = await Task.WhenAll(SimulateAsync("digests", "1", "12"), SimulateAsync("digests", "3", "12"));

        Assert.Equal(outputs[0].Split(Environment.NewLine).Skip(2), outputs[1].Split(Environment.NewLine));
    }

    private static Task<string> SimulateAsync(params string[] args)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var program = Path.Combine(Programs.RepositoryFolder, "artifacts", "bin", Name, configuration, $"{Name}.dll");
        return Programs.RunAsync("dotnet", [program, .. args]);
    }
}
