using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Serving;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class ClusterCommands
{
    public static Command Nodes(Terminal terminal) =>
        new ClientCommand("nodes", "Show the nodes of a cluster. Exits with 1 if one has a problem.").Shows<
            List<NodeDto>
        >(
            terminal,
            _ => ApiPath.Of($"nodes"),
            nodes =>
                nodes.Count == 0
                    ? Cells.Cell("This is a single server.")
                    : Cells.Table(
                        ["Node", "Address", "State", "Note"],
                        nodes.Select(node =>
                            new[]
                            {
                                Cells.Cell(node.Name),
                                Cells.Cell(node.Address),
                                Cells.State(node.State),
                                Cells.Cell(node.Problem ?? (node.Oldest ? "oldest: orders changes and runs jobs" : "")),
                            }
                        )
                    ),
            nodes => nodes.TrueForAll(node => node.Problem is null)
        );

    public static Command Certificate(Terminal terminal)
    {
        var file = new Argument<string>("file") { Description = "A new file, such as cluster.pem." };
        var command = new Command(
            "certificate",
            "Make the certificate by which the nodes of a cluster know each other."
        )
        {
            file,
        };
        command.SetAction(parsed =>
        {
            ClusterCertificate.Create(parsed.GetRequiredValue(file));
            terminal.Line(
                $"Wrote {parsed.GetValue(file)}. Copy it to every node, give it with --cluster-certificate, and keep it as secret as a password."
            );
        });
        return command;
    }
}
