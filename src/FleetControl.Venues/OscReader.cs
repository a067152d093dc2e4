using System.Net;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>osc</c> of venue.yaml.</summary>
internal static class OscReader
{
    private const int IPv4Bits = 32;
    private const int IPv6Bits = 128;

    public static OscSettings? Read(YamlNode? node, Problems problems)
    {
        if (node is null)
        {
            return null;
        }

        var fields = new YamlFields(node, "osc", problems, "listen", "allow");
        fields.Require("listen", example: "\"127.0.0.1:9001\"");
        if (fields.ReadText("listen") is not { } listen || ReadEndpoint(listen, problems) is not { } endpoint)
        {
            return null;
        }

        if (fields.Has("allow"))
        {
            return new OscSettings(endpoint, ReadAllowedSenders(fields, problems));
        }

        if (!IPAddress.IsLoopback(endpoint.Address))
        {
            problems.Add(
                listen.Location,
                "OSC has no password, so beyond this machine it needs a list of who may send. "
                    + "Add 'allow: [192.0.2.20]' with the show computer's address."
            );
        }

        ImmutableArray<IPNetwork> thisMachine = [IPNetwork.Parse("127.0.0.0/8"), IPNetwork.Parse("::1/128")];
        return new OscSettings(endpoint, thisMachine);
    }

    private static IPEndPoint? ReadEndpoint(SourceText listen, Problems problems)
    {
        var text = listen.Text.Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase);
        if (IPEndPoint.TryParse(text, out var endpoint) && endpoint.Port != 0)
        {
            return endpoint;
        }

        problems.Add(
            listen.Location,
            $"listen cannot be {Wording.Quote(listen.Text)}. "
                + "Give this machine's IP address and a port, such as \"127.0.0.1:9001\"."
        );
        return null;
    }

    private static ImmutableArray<IPNetwork> ReadAllowedSenders(YamlFields fields, Problems problems)
    {
        var networks = ImmutableArray.CreateBuilder<IPNetwork>();
        foreach (var sender in fields.ReadTexts("allow"))
        {
            if (ParseNetwork(sender.Text) is { } network)
            {
                networks.Add(network);
                continue;
            }

            problems.Add(
                sender.Location,
                $"{Wording.Quote(sender.Text)} is not a sender. "
                    + "Give an IP address with no leading zeros, or a range such as 192.0.2.0/24."
            );
        }

        return networks.ToImmutable();
    }

    private static IPNetwork? ParseNetwork(string addressOrRange)
    {
        var range = ToRange(addressOrRange);
        if (!IPNetwork.TryParse(range, out var network))
        {
            return null;
        }

        // The parser also takes forms that mean another address than they seem to, such as leading zeros.
        var isReadAsWritten = range.StartsWith($"{network.BaseAddress}/", StringComparison.OrdinalIgnoreCase);
        return isReadAsWritten ? network : null;
    }

    private static string ToRange(string addressOrRange)
    {
        if (addressOrRange.Contains('/', StringComparison.Ordinal))
        {
            return addressOrRange;
        }

        var prefixLength = addressOrRange.Contains(':', StringComparison.Ordinal) ? IPv6Bits : IPv4Bits;
        return $"{addressOrRange}/{prefixLength}";
    }
}
