namespace FleetControl.Domain.Nodes;

/// <summary>How a node stands in its cluster.</summary>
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
/// <param name="IsOldest">It puts the changes in order, and runs the jobs and the alerts.</param>
/// <param name="HasOtherVenue">Its venue files differ from this node's.</param>
internal sealed record NodeStatus(string Name, string Address, NodeState State, bool IsOldest, bool HasOtherVenue)
{
    /// <summary>What an operator should know about it; null if all is well.</summary>
    public string? Problem
    {
        get
        {
            if (State == NodeState.Unreachable)
            {
                return $"The node {Name} ({Address}) does not answer. "
                    + "If it stays so, the others take over its devices.";
            }

            if (State == NodeState.Missing)
            {
                return $"The seed {Address} is not part of the cluster. "
                    + "Start it: with fewer than three nodes, one more failure can stop the venue.";
            }

            if (HasOtherVenue)
            {
                return $"The node {Name} ({Address}) has other venue files than this one. Give every node the same.";
            }

            return null;
        }
    }
}
