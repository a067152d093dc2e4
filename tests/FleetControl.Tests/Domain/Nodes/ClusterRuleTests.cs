using CsCheck;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;

namespace FleetControl.Tests.Domain.Nodes;

public sealed class ClusterRuleTests
{
    private static readonly DateTimeOffset Now = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Nodes of different versions must agree on these.</summary>
    [Fact]
    public void A_line_has_the_same_shard_in_every_process() =>
        Assert.Equal(
            ["28", "@rack-1"],
            [
                Placement.ShardOf(new LinkAddress.Network("tcp", "192.0.2.10", 4352)),
                Placement.ShardOf(new LinkAddress.Serial("COM3", 9600) { Node = "rack-1" }),
            ]
        );

    [Fact]
    public void From_any_start_the_shards_end_spread_evenly_with_each_port_on_its_node()
    {
        for (var seed = 0UL; seed < 200; seed++)
        {
            var chance = new PCG(1, seed);
            var names = Enumerable.Range(0, 1 + (int)chance.Next(6)).Select(number => $"n{number}").ToArray();
            var owners = Enumerable
                .Range(0, Placement.Shards)
                .Select(shard => $"{shard}")
                .Concat(["@n0", "@away"])
                .ToDictionary(shard => shard, _ => chance.Pick(names[(names.Length / 2)..]));

            var moving = Placement.ToMove(Holdings()).ToList();
            moving.ForEach(shard => owners.Remove(shard));
            moving.ForEach(shard => owners[shard] = Placement.Choose(shard, Holdings()).Node);

            Assert.Empty(Placement.ToMove(Holdings()));
            Assert.Equal(("n0", false), (owners["@n0"], moving.Contains("@away")));
            Assert.All(Holdings(), node =>
                Assert.Equal(Placement.Shards / names.Length, node.Shards.Count(shard => shard[0] != '@'))
            );

            List<NodeShards> Holdings() =>
                [.. names.Select(name => new NodeShards(name, [.. owners.Keys.Where(shard => owners[shard] == name)]))];
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(true, 1)]
    [InlineData(false, 3)]
    [InlineData(true, 60, 1)]
    [InlineData(false, 60, 4)]
    [InlineData(false, 60, 60, 1)]
    [InlineData(true, 60, 1, 2)]
    [InlineData(true, 60, 60, 1, 2)]
    [InlineData(false, 60, 60, 60, 1)]
    public void A_node_may_write_only_while_a_majority_has_lately_vouched_for_it(
        bool mayWrite,
        params int[] secondsSinceOthersDid
    ) =>
        Assert.Equal(
            mayWrite,
            Quorum.HoldsUntil([.. secondsSinceOthersDid.Select(seconds => Now.AddSeconds(-seconds))]) > Now
        );
}
