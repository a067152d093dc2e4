using System.CommandLine;
using FleetControl.Host.Serving;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl certificate' writes a new cluster certificate.</summary>
internal sealed class CertificateCommand(Terminal terminal)
{
    private readonly Argument<string> _file = new("file") { Description = "A new file, such as cluster.pem." };

    public Command Create()
    {
        var command = new Command(
            "certificate",
            "Make the certificate by which the nodes of a cluster know each other."
        )
        {
            _file,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var file = parsed.GetRequiredValue(_file);
        ClusterCertificate.Create(file);
        terminal.WriteLine(
            $"Wrote {file}. Copy it to every node, give it with --cluster-certificate, "
                + "and keep it as secret as a password."
        );
    }
}
