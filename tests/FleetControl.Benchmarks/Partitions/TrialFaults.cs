namespace FleetControl.Benchmarks.Partitions;

/// <summary>The faults of the trial. Each returns when it is time to heal the network.</summary>
/// <param name="nodes">The oldest first. It is the one that is hit, as it also takes the changes.</param>
internal sealed class TrialFaults(TrialVenue venue, List<TrialNode> nodes)
{
    public const string Upgrade = "upgrade";
    public const string Kill = "kill";

    private const int FlapCount = 4;

    private static readonly TimeSpan FaultDuration = TimeSpan.FromSeconds(25);
    private static readonly TimeSpan FlapDownDuration = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan FlapUpDuration = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan UpgradePause = TimeSpan.FromSeconds(8);

    public static OrderedDictionary<string, Func<TrialFaults, Task>> ByName { get; } =
        new()
        {
            ["split"] = faults => HoldAsync(faults.IsolateOldestAsync()),
            ["cut-link"] = faults => HoldAsync(TrialNetwork.CutAsync(faults.Oldest, faults.Second)),
            ["one-way"] = faults => HoldAsync(TrialNetwork.DropAsync(faults.Oldest, faults.Second)),
            ["flapping"] = faults => faults.FlapAsync(),
            ["database"] = faults => HoldAsync(TrialNetwork.CutDatabaseAsync(faults.Oldest)),
            ["split-database"] = faults => HoldAsync(faults.LeaveDatabaseToMinorityAsync()),
            ["all-links"] = faults => HoldAsync(faults.CutAllLinksAsync()),
            [Kill] = faults => faults.KillOldestAsync(),
            [Upgrade] = faults => faults.UpgradeAsync(),
        };

    private TrialNode Oldest => nodes[0];

    private TrialNode Second => nodes[1];

    private TrialNode Third => nodes[2];

    private static async Task HoldAsync(Task injecting)
    {
        await injecting;
        await Task.Delay(FaultDuration);
    }

    private Task IsolateOldestAsync() =>
        Task.WhenAll(TrialNetwork.CutAsync(Oldest, Second), TrialNetwork.CutAsync(Oldest, Third));

    private Task CutAllLinksAsync() => Task.WhenAll(IsolateOldestAsync(), TrialNetwork.CutAsync(Second, Third));

    private Task LeaveDatabaseToMinorityAsync() =>
        Task.WhenAll(
            TrialNetwork.CutAsync(Third, Oldest),
            TrialNetwork.CutAsync(Third, Second),
            TrialNetwork.CutDatabaseAsync(Oldest),
            TrialNetwork.CutDatabaseAsync(Second)
        );

    private async Task FlapAsync()
    {
        for (var flap = 0; flap < FlapCount; flap++)
        {
            await IsolateOldestAsync();
            await Task.Delay(FlapDownDuration);
            await TrialNetwork.HealAsync(nodes);
            await Task.Delay(FlapUpDuration);
        }
    }

    private async Task KillOldestAsync()
    {
        await HoldAsync(Oldest.StopAsync("KILL"));
        Oldest.Start(TrialVenue.Program);
    }

    /// <summary>The oldest goes last, so that both versions drive devices for an old node's ledger.</summary>
    private async Task UpgradeAsync()
    {
        foreach (var node in Enumerable.Reverse(nodes))
        {
            await node.StopAsync("TERM");
            node.Start(TrialVenue.Program);
            await venue.WaitUntilWholeAsync();
            await Task.Delay(UpgradePause);
        }
    }
}
