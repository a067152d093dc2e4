using FleetControl.Domain.Health;
using FleetControl.Domain.Nodes;

namespace FleetControl.Tests.Domain.Health;

/// <summary>The alert about a node that is missing from its cluster.</summary>
public sealed class NodeAlertTests
{
    private readonly AlertHarness _alerts = new();

    [Fact]
    public void A_seed_that_dies_is_one_alert_until_it_is_up_again()
    {
        _alerts.ObserveNodesFor(10, Node(NodeState.Unreachable));
        _alerts.ObserveNodesFor(60, Node(NodeState.Missing));
        _alerts.ObserveNodesFor(5, Node(NodeState.Joining));

        var raised = Assert.Single(_alerts.Notifications);
        Assert.Equal(AlertKind.Node, raised.Kind);
        Assert.Null(raised.Device);
        Assert.StartsWith("The node rack-2:2552 is missing", raised.Message, StringComparison.Ordinal);

        _alerts.ObserveNodesFor(1, Node(NodeState.Up));

        Assert.Empty(_alerts.State.Open);
        Assert.Equal("The node rack-2:2552 is back in the cluster", _alerts.Notifications[1].Message);
    }

    [Fact]
    public void A_quick_restart_and_an_orderly_leave_of_a_node_that_is_no_seed_raise_nothing()
    {
        _alerts.ObserveNodesFor(10, Node(NodeState.Missing));
        _alerts.ObserveNodesFor(60, Node(NodeState.Up));
        _alerts.ObserveNodesFor(1, Node(NodeState.Leaving));
        _alerts.ObserveNodesFor(60);

        Assert.Empty(_alerts.Notifications);
    }

    [Fact]
    public void A_dead_node_that_is_no_seed_is_missed_until_that_is_acknowledged()
    {
        _alerts.ObserveNodesFor(5, Node(NodeState.Unreachable));
        _alerts.ObserveNodesFor(60);
        Assert.Single(_alerts.State.Open);

        _alerts.Acknowledge("all");
        _alerts.ObserveNodesFor(60);

        Assert.Empty(_alerts.State.Open);
    }

    private static NodeStatus Node(NodeState state) =>
        new("b", "rack-2:2552", state, IsOldest: false, HasOtherVenue: false);
}
