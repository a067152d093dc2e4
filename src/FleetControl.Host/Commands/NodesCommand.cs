using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl nodes' shows the nodes of a cluster.</summary>
internal sealed class NodesCommand(Terminal terminal)
{
    public Command Create()
    {
        var command = new ClientCommand("nodes", "Show the nodes of a cluster. Exits with 1 if one has a problem.");
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var nodes = await call.GetAsync<List<NodeDto>>(ApiPath.Of($"nodes"));
        terminal.Report(call.WantsJson, nodes, NodeViews.List);
        return nodes.TrueForAll(node => node.Problem is null) ? ExitCode.Success : ExitCode.Failure;
    }
}
