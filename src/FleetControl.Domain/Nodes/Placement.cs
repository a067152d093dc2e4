using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Nodes;

/// <summary>A node, and the shards that it drives.</summary>
internal sealed record NodeShards(string Node, ImmutableList<string> Shards);

/// <summary>Which node of a cluster drives which lines. A shard is a set of lines that move together.</summary>
internal static class Placement
{
    /// <summary>Divides evenly among two to six nodes. Every node must use the same number.</summary>
    public const int Shards = 60;

    private const char Pinned = '@';

    /// <summary>The serial ports of a node are one shard, named after it. The hash is FNV-1a, as it must be the same in every process.</summary>
    public static string ShardOf(LinkAddress link) =>
        link is LinkAddress.Serial serial
            ? $"{Pinned}{serial.Node}"
            : $"{link.Line.Aggregate(2166136261, (hash, letter) => (hash ^ letter) * 16777619) % Shards}";

    /// <summary>The ports of a node that is not running go to another, which reports their devices as offline and keeps their desired state.</summary>
    /// <param name="nodes">Oldest first.</param>
    public static NodeShards Choose(string shard, IReadOnlyList<NodeShards> nodes) =>
        HomeOf(shard, nodes) ?? nodes.MinBy(Load)!;

    /// <summary>The shards to take from their nodes and place anew: ports whose node is back, and whatever is more than a fair share.</summary>
    public static IEnumerable<string> ToMove(IReadOnlyList<NodeShards> nodes)
    {
        var fair = (int)Math.Ceiling(nodes.Sum(Load) / (double)nodes.Count);
        return nodes.SelectMany(node =>
            node.Shards.Where(shard => HomeOf(shard, nodes) is { } home && !ReferenceEquals(home, node))
                .Concat(Free(node).Skip(fair))
        );
    }

    private static NodeShards? HomeOf(string shard, IReadOnlyList<NodeShards> nodes) =>
        nodes.FirstOrDefault(node => shard == $"{Pinned}{node.Node}");

    private static IEnumerable<string> Free(NodeShards node) => node.Shards.Where(shard => shard[0] != Pinned);

    private static int Load(NodeShards node) => Free(node).Count();
}
