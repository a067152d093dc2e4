using FleetControl.Domain.Nodes;

namespace FleetControl.Contracts;

/// <summary>One node of a cluster.</summary>
internal sealed record NodeDto(
    string Name,
    string Address,
    NodeState State,
    bool Oldest,
    bool SameVenue,
    string? Problem
)
{
    public static NodeDto Of(NodeStatus node) =>
        new(node.Name, node.Address, node.State, node.IsOldest, !node.HasOtherVenue, node.Problem);
}
