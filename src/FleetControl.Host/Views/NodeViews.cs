using FleetControl.Contracts;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How the nodes of a cluster are shown.</summary>
internal static class NodeViews
{
    public static IRenderable List(List<NodeDto> nodes)
    {
        if (nodes.Count == 0)
        {
            return Cell("This is a single server.");
        }

        return Table(["Node", "Address", "State", "Note"], nodes.Select(NodeRow));
    }

    private static IRenderable[] NodeRow(NodeDto node)
    {
        var duty = node.Oldest ? "oldest: orders changes and runs jobs" : "";
        return [Cell(node.Name), Cell(node.Address), StateCell(node.State), Cell(node.Problem ?? duty)];
    }
}
