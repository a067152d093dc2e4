namespace FleetControl.Domain.Nodes;

internal enum NodeState
{
    Joining,
    Up,
    Leaving,
    Unreachable,

    /// <summary>A seed that is no member.</summary>
    Missing,
}

/// <summary>One node of a cluster, as this one sees it.</summary>
/// <param name="IsOldest">It orders the changes, and runs the jobs and the alerts.</param>
/// <param name="HasOtherVenue">Its venue files differ from this node's.</param>
internal sealed record NodeStatus(string Name, string Address, NodeState State, bool IsOldest, bool HasOtherVenue)
{
    public string? Problem =>
        this switch
        {
            { State: NodeState.Unreachable } =>
                $"The node {Name} ({Address}) does not answer. If it stays so, the others take over its devices.",
            { State: NodeState.Missing } =>
                $"The seed {Address} is not part of the cluster. Start it: with fewer than three nodes, one more failure can stop the venue.",
            { HasOtherVenue: true } =>
                $"The node {Name} ({Address}) has other venue files than this one. Give every node the same.",
            _ => null,
        };
}
