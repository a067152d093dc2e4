using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using FleetControl.Actors.Clustering;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;
using FleetControl.Host.Serving;
using FleetControl.Web.Access;

namespace FleetControl.Host.Commands;

/// <summary>The options that make a server a node of a cluster.</summary>
internal sealed class NodeArguments
{
    private readonly Option<string?> _listen = new("--cluster-listen")
    {
        Description = "Be a node of a cluster, which the others reach at this address.",
        HelpName = "HOST:PORT",
    };
    private readonly Option<string?> _seeds = new("--cluster-seeds")
    {
        Description = "The --cluster-listen of every node.",
        HelpName = "HOST:PORT,...",
    };
    private readonly Option<string?> _name = new("--cluster-name")
    {
        Description = "This node's name, as in a serial link's node=NAME. Default: the machine's.",
        HelpName = "NAME",
    };
    private readonly Option<string?> _certificate = new("--cluster-certificate")
    {
        Description = "The file from 'fleetctl certificate', the same on every node.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _insecure = new("--cluster-insecure")
    {
        Description = "Talk to other machines without TLS. Whoever reaches the port can then run the venue.",
    };

    private Option[] All => [_listen, _seeds, _name, _certificate, _insecure];

    /// <summary>Two machines can each have a /dev/ttyUSB0, with different projectors on it, so which is meant is never guessed.</summary>
    public static void CheckPorts(Fleet fleet, NodeOptions? node)
    {
        var ports = fleet
            .Devices.Where(device => device.Link is LinkAddress.Serial)
            .ToLookup(device => ((LinkAddress.Serial)device.Link).Node);
        if (node is not null && ports[null].FirstOrDefault() is { } loose)
        {
            throw new InputException(
                $"In a cluster a serial link must say which node has the port, and that of {loose.Id} does not. In the device list, write {loose.Link}&node={node.Name}."
            );
        }

        if (node is null && ports.Count(owner => owner.Key is not null) > 1)
        {
            throw new InputException(
                "The device list has serial ports of several nodes, and this is a single server. Run it as a cluster, or take node= out of the links."
            );
        }
    }

    public Command AddTo(Command command)
    {
        Array.ForEach(All, command.Add);
        return command;
    }

    /// <returns>Null for a single server.</returns>
    public NodeOptions? Read(ParseResult parsed, bool hasPostgres)
    {
        if (parsed.GetValue(_listen) is not { } address)
        {
            return Array.Find(All, option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InputException(
                    $"{stray.Name} needs --cluster-listen HOST:PORT, the address at which the other nodes reach this one."
                )
                : null;
        }

        var listen = hasPostgres
            ? EndPoint(_listen, address)
            : throw new InputException(
                "The nodes of a cluster share one PostgreSQL database. Give it with --postgres."
            );
        var seeds = (parsed.GetValue(_seeds) ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(seed => EndPoint(_seeds, seed))
            .DefaultIfEmpty(listen);
        var name = (parsed.GetValue(_name) ?? Environment.MachineName).ToLowerInvariant();
        var node = new NodeOptions(
            LinkAddress.Serial.IsNodeName(name)
                ? name
                : throw new InputException(
                    $"{Wording.Quote(name)} cannot be a node's name. Give --cluster-name with letters, digits and '-'."
                ),
            listen,
            [.. seeds],
            parsed.GetValue(_certificate) is { } file ? ClusterCertificate.Load(file) : null
        );
        if (
            node.Certificate is null
            && !parsed.GetValue(_insecure)
            && !node.Seeds.Add(listen).All(end => Loopback.IsLoopback(end.Host))
        )
        {
            throw new InputException(
                "Nodes on different machines talk over TLS. Make a file with 'fleetctl certificate cluster.pem', and give it to every node with --cluster-certificate. On a network that you trust, --cluster-insecure does without."
            );
        }

        EnsureFree(node);
        return node;
    }

    private static DnsEndPoint EndPoint(Option option, string text) =>
        Uri.TryCreate($"akka://{text}", UriKind.Absolute, out var url)
        && url is { Port: > 0, PathAndQuery: "/", UserInfo: "", Host: not ("" or "0.0.0.0" or "[::]") }
            ? new DnsEndPoint(url.Host, url.Port)
            : throw new InputException(
                $"{option.Name} cannot be {Wording.Quote(text)}. Give the name or address at which the nodes reach each other, and a port, as in rack-1.example:2552."
            );

    private static void EnsureFree(NodeOptions node)
    {
        try
        {
            Addresses.Bind(node.LocalEndPoint());
        }
        catch (SocketException failure)
        {
            throw new InputException(
                $"Cannot listen at {node.Listen.Host}:{node.Listen.Port}: {failure.Message}. Give --cluster-listen an address of this machine, and a free port."
            );
        }
    }
}
