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

/// <summary>The --cluster-... options, which make a server a node of a cluster.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string?> _listen = new("--cluster-listen")
    {
        Description = "Be a node of a cluster, which the others reach at this address.",
        HelpName = "HOST:PORT",
    };
    private readonly Option<string?> _bind = new("--cluster-bind")
    {
        Description = "Open the port at this address, as behind NAT. Default: that of --cluster-listen.",
        HelpName = "IP[:PORT]",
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

    private Option[] All => [_listen, _bind, _seeds, _name, _certificate, _insecure];

    public void AddTo(Command command)
    {
        foreach (var option in All)
        {
            command.Add(option);
        }
    }

    /// <returns>Null for a single server.</returns>
    public NodeOptions? ReadNode(ParseResult parsed, bool hasPostgres)
    {
        if (parsed.GetValue(_listen) is not { } listenText)
        {
            EnsureNoneIsGiven(parsed);
            return null;
        }

        if (!hasPostgres)
        {
            throw new InputException("The nodes of a cluster share one PostgreSQL database. Give it with --postgres.");
        }

        var listen = ParseEndPoint(_listen, listenText);
        var name = ReadName(parsed);
        var seeds = ReadSeeds(parsed, listen);
        var certificate = parsed.GetValue(_certificate) is { } file ? ClusterCertificate.Load(file) : null;
        var node = new NodeOptions(name, listen, seeds, certificate) { Bind = ReadBind(parsed, listen) };
        if (certificate is null && !parsed.GetValue(_insecure))
        {
            EnsureAllOnLoopback(node);
        }

        EnsurePortIsFree(node);
        return node;
    }

    private static DnsEndPoint ParseEndPoint(Option option, string text)
    {
        if (Uri.TryCreate($"akka://{text}", UriKind.Absolute, out var url) && IsReachableHostAndPort(url))
        {
            return new DnsEndPoint(url.Host, url.Port);
        }

        throw new InputException(
            $"{option.Name} cannot be {Wording.Quote(text)}. "
                + "Give the name or address at which the nodes reach each other, and a port, as in rack-1.example:2552."
        );
    }

    private static bool IsReachableHostAndPort(Uri url)
    {
        var isOnlyHostAndPort = url is { Port: > 0, PathAndQuery: "/", UserInfo: "" };
        var isAnyHost = url.Host is "" or "0.0.0.0" or "[::]";
        return isOnlyHostAndPort && !isAnyHost;
    }

    private static void EnsureAllOnLoopback(NodeOptions node)
    {
        var endPoints = node.Seeds.Add(node.Listen);
        var bindsBeyondLoopback = node.Bind is { } bind && !IPAddress.IsLoopback(bind.Address);
        if (bindsBeyondLoopback || !endPoints.All(endPoint => Loopback.IsLoopback(endPoint.Host)))
        {
            throw new InputException(
                "Nodes on different machines talk over TLS. Make a file with 'fleetctl certificate cluster.pem', "
                    + "and give it to every node with --cluster-certificate. "
                    + "On a network that you trust, --cluster-insecure does without."
            );
        }
    }

    private static void EnsurePortIsFree(NodeOptions node)
    {
        try
        {
            ListenAddresses.BindAndRelease(node.ResolveBindEndPoint());
        }
        catch (SocketException failure)
        {
            var address = node.Bind?.ToString() ?? $"{node.Listen.Host}:{node.Listen.Port}";
            var option = node.Bind is null ? "--cluster-listen" : "--cluster-bind";
            throw new InputException(
                $"Cannot listen at {address}: {failure.Message}. "
                    + $"Give {option} an address of this machine, and a free port."
            );
        }
    }

    private void EnsureNoneIsGiven(ParseResult parsed)
    {
        var given = Array.Find(All, option => parsed.GetResult(option) is { Implicit: false });
        if (given is not null)
        {
            throw new InputException(
                $"{given.Name} needs --cluster-listen HOST:PORT, the address at which the other nodes reach this one."
            );
        }
    }

    private IPEndPoint? ReadBind(ParseResult parsed, DnsEndPoint listen)
    {
        if (parsed.GetValue(_bind) is not { } text)
        {
            return null;
        }

        // A bare number would be read as an address.
        if (text.All(char.IsAsciiDigit) || !IPEndPoint.TryParse(text, out var bind))
        {
            throw new InputException(
                $"--cluster-bind cannot be {Wording.Quote(text)}. "
                    + "Give an IP address of this machine, or 0.0.0.0 for all of them, as in 192.168.1.11:2552."
            );
        }

        return bind.Port == 0 ? new IPEndPoint(bind.Address, listen.Port) : bind;
    }

    private string ReadName(ParseResult parsed)
    {
        var name = (parsed.GetValue(_name) ?? Environment.MachineName).ToLowerInvariant();
        if (!LinkAddress.Serial.IsNodeName(name))
        {
            throw new InputException(
                $"{Wording.Quote(name)} cannot be a node's name. Give --cluster-name with letters, digits and '-'."
            );
        }

        return name;
    }

    /// <summary>A node that is given no seeds is its own.</summary>
    private ImmutableArray<DnsEndPoint> ReadSeeds(ParseResult parsed, DnsEndPoint listen)
    {
        var text = parsed.GetValue(_seeds) ?? "";
        var seeds = text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (seeds.Length == 0)
        {
            return [listen];
        }

        return [.. seeds.Select(seed => ParseEndPoint(_seeds, seed))];
    }
}
