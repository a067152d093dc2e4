using CsCheck;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;

namespace FleetControl.Tests.Domain.Nodes;

/// <summary>How lines are spread over the nodes of a cluster.</summary>
public sealed class PlacementTests
{
    private const uint MaxNodes = 6;

    /// <summary>Nodes of different versions must agree on these.</summary>
    [Fact]
    public void A_line_has_the_same_shard_in_every_process()
    {
        Assert.Equal("28", Placement.ShardOf(new LinkAddress.Network("tcp", "192.0.2.10", 4352)));
        Assert.Equal("@rack-1", Placement.ShardOf(new LinkAddress.Serial("COM3", 9600) { Node = "rack-1" }));
    }

    [Fact]
    public void From_any_start_the_shards_end_spread_evenly_with_each_port_on_its_node()
    {
        for (var seed = 0UL; seed < 200; seed++)
        {
            var random = new PCG(1, seed);
            var nodeCount = 1 + (int)random.Next(MaxNodes);
            var nodes = Enumerable.Range(0, nodeCount).Select(number => $"n{number}").ToArray();
            var owners = PlaceAtRandom(nodes[(nodeCount / 2)..], random);

            var moved = Rebalance(nodes, owners);

            var placed = ToNodeShards(nodes, owners);
            Assert.Empty(Placement.FindShardsToMove(placed));
            Assert.Equal("n0", owners["@n0"]);
            Assert.DoesNotContain("@away", moved);
            Assert.All(placed, node =>
                Assert.Equal(Placement.ShardCount / nodeCount, node.Shards.Count(shard => shard[0] != '@'))
            );
        }
    }

    /// <summary>The owner of every shard, among them the ports of a node that runs and of one that does not.</summary>
    private static Dictionary<string, string> PlaceAtRandom(string[] nodes, PCG random)
    {
        var shards = Enumerable.Range(0, Placement.ShardCount).Select(shard => $"{shard}").Concat(["@n0", "@away"]);
        return shards.ToDictionary(shard => shard, _ => random.Pick(nodes));
    }

    /// <returns>The shards that were moved.</returns>
    private static List<string> Rebalance(string[] nodes, Dictionary<string, string> owners)
    {
        var toMove = Placement.FindShardsToMove(ToNodeShards(nodes, owners)).ToList();
        foreach (var shard in toMove)
        {
            owners.Remove(shard);
        }

        foreach (var shard in toMove)
        {
            owners[shard] = Placement.ChooseNode(shard, ToNodeShards(nodes, owners)).Node;
        }

        return toMove;
    }

    private static List<NodeShards> ToNodeShards(string[] nodes, Dictionary<string, string> owners) =>
        [.. nodes.Select(node => new NodeShards(node, [.. owners.Keys.Where(shard => owners[shard] == node)]))];
}
