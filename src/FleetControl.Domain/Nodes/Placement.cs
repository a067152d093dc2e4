using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Nodes;

/// <summary>A node, and the shards that it drives.</summary>
internal sealed record NodeShards(string Node, ImmutableList<string> Shards);

/// <summary>Which node of a cluster drives which lines. A shard is a set of lines that move together.</summary>
internal static class Placement
{
    /// <summary>Divides evenly among two to six nodes. Every node must use the same number.</summary>
    public const int ShardCount = 60;

    /// <summary>Begins the name of a shard that belongs on one node.</summary>
    private const char PinnedPrefix = '@';

    private const uint FnvOffsetBasis = 2166136261;
    private const uint FnvPrime = 16777619;

    /// <summary>The serial ports of a node are one shard, named after it. Other lines are spread by a hash.</summary>
    public static string ShardOf(LinkAddress link)
    {
        if (link is LinkAddress.Serial serial)
        {
            return PinnedShardOf(serial.Node);
        }

        return $"{Hash(link.Line) % ShardCount}";
    }

    /// <summary>
    /// The node for a shard. The ports of a node that is not running go to another, which reports their devices as
    /// offline and keeps their desired state.
    /// </summary>
    /// <param name="nodes">Oldest first.</param>
    public static NodeShards ChooseNode(string shard, IReadOnlyList<NodeShards> nodes) =>
        FindPinnedNode(shard, nodes) ?? nodes.MinBy(CountUnpinned)!;

    /// <summary>
    /// The shards to take from their nodes and place anew: ports whose node is back, and whatever is more than a fair
    /// share.
    /// </summary>
    public static IEnumerable<string> FindShardsToMove(IReadOnlyList<NodeShards> nodes)
    {
        var fairShare = (int)Math.Ceiling(nodes.Sum(CountUnpinned) / (double)nodes.Count);
        var toMove = new List<string>();
        foreach (var node in nodes)
        {
            toMove.AddRange(node.Shards.Where(shard => IsPinnedElsewhere(shard, node, nodes)));
            toMove.AddRange(GetUnpinned(node).Skip(fairShare));
        }

        return toMove;
    }

    /// <summary>FNV-1a, as the hash must be the same in every process.</summary>
    private static uint Hash(string text)
    {
        var hash = FnvOffsetBasis;
        foreach (var character in text)
        {
            hash = (hash ^ character) * FnvPrime;
        }

        return hash;
    }

    private static string PinnedShardOf(string? node) => $"{PinnedPrefix}{node}";

    private static NodeShards? FindPinnedNode(string shard, IReadOnlyList<NodeShards> nodes) =>
        nodes.FirstOrDefault(node => shard == PinnedShardOf(node.Node));

    private static bool IsPinnedElsewhere(string shard, NodeShards owner, IReadOnlyList<NodeShards> nodes) =>
        FindPinnedNode(shard, nodes) is { } pinnedNode && !ReferenceEquals(pinnedNode, owner);

    private static IEnumerable<string> GetUnpinned(NodeShards node) =>
        node.Shards.Where(shard => shard[0] != PinnedPrefix);

    private static int CountUnpinned(NodeShards node) => GetUnpinned(node).Count();
}
