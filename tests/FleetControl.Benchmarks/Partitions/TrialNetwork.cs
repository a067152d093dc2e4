using System.Diagnostics;

namespace FleetControl.Benchmarks.Partitions;

/// <summary>
/// A network namespace for each node, on a bridge in the trial's own, where the devices and the database are. Faults
/// are nftables rules that drop what arrives.
/// </summary>
internal static class TrialNetwork
{
    public const string HubAddress = "10.77.0.1";
    public const int DatabasePort = 5432;

    public static async Task CreateAsync(IEnumerable<TrialNode> nodes)
    {
        await RunAsync(
            $"""
            mount -t tmpfs tmpfs /run
            ip link set lo up
            ip link add name hub type bridge
            ip address add {HubAddress}/24 dev hub
            ip link set dev hub up
            """
        );
        foreach (var node in nodes)
        {
            await RunAsync(
                $$"""
                ip netns add {{node.Name}}
                ip link add name {{node.Name}} type veth peer name eth0 netns {{node.Name}}
                ip link set dev {{node.Name}} master hub up
                ip -n {{node.Name}} address add {{node.Address}}/24 dev eth0
                ip -n {{node.Name}} link set dev eth0 up
                ip -n {{node.Name}} link set dev lo up
                ip netns exec {{node.Name}} nft 'add table ip faults'
                ip netns exec {{node.Name}} nft 'add chain ip faults in { type filter hook input priority 0; }'
                ip netns exec {{node.Name}} nft 'add chain ip faults out { type filter hook output priority 0; }'
                """
            );
        }
    }

    public static Task DropAsync(TrialNode from, TrialNode to) => AddRuleAsync(to, $"in ip saddr {from.Address}");

    public static async Task CutAsync(TrialNode one, TrialNode other)
    {
        await DropAsync(one, other);
        await DropAsync(other, one);
    }

    public static async Task CutDatabaseAsync(TrialNode node)
    {
        await AddRuleAsync(node, $"in tcp sport {DatabasePort}");
        await AddRuleAsync(node, $"out tcp dport {DatabasePort}");
    }

    public static Task HealAsync(IEnumerable<TrialNode> nodes) =>
        Task.WhenAll(nodes.Select(node => RunAsync($"ip netns exec {node.Name} nft flush table ip faults")));

    /// <returns>What the shell script printed.</returns>
    public static async Task<string> RunAsync(string script)
    {
        using var shell = Process.Start(new ProcessStartInfo("sh", ["-ec", script]) { RedirectStandardOutput = true })!;
        var output = await shell.StandardOutput.ReadToEndAsync();
        await shell.WaitForExitAsync();
        if (shell.ExitCode != 0)
        {
            throw new InvalidOperationException($"This failed: {script}");
        }

        return output;
    }

    private static Task<string> AddRuleAsync(TrialNode node, string match) =>
        RunAsync($"ip netns exec {node.Name} nft add rule ip faults {match} drop");
}
