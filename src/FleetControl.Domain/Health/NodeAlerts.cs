using FleetControl.Domain.Nodes;

namespace FleetControl.Domain.Health;

/// <summary>The alert about a node that is missing from its cluster.</summary>
internal static class NodeAlerts
{
    /// <summary>Nodes that start together, or one that restarts quickly, wake nobody.</summary>
    private static readonly TimeSpan RaiseAfter = TimeSpan.FromSeconds(15);

    private static readonly HealthFinding Missing = new(
        Severity.Warning,
        "is missing from the cluster. Start it, or check its network: another failure may stop the venue",
        RaiseAfter
    );

    /// <summary>It goes by the address, as the name of a node that is away is not known.</summary>
    public static AlertKey KeyOf(NodeStatus node) => new(node.Address, AlertKind.Node);

    public static HealthFinding? Evaluate(NodeStatus node) =>
        node.State switch
        {
            NodeState.Up => null,
            NodeState.Unreachable or NodeState.Missing => Missing,
            _ => HealthFinding.Unknown,
        };
}
