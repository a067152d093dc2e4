using System.Net;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>osc</c> of venue.yaml.</summary>
internal static class OscReader
{
    public static OscSettings? Read(YamlNode? node, Problems problems)
    {
        var fields = node is null
            ? null
            : new Fields(node, "osc", problems, "listen", "allow").Require("listen", "\"127.0.0.1:9001\"");
        if (fields?.Text("listen") is not { } listen)
        {
            return null;
        }

        if (
            !IPEndPoint.TryParse(
                listen.Text.Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase),
                out var endpoint
            )
            || endpoint.Port == 0
        )
        {
            problems.Add(
                listen.Location,
                $"listen cannot be {Wording.Quote(listen.Text)}. Give this machine's IP address and a port, such as \"127.0.0.1:9001\"."
            );
            return null;
        }

        if (!IPAddress.IsLoopback(endpoint.Address) && fields["allow"] is null)
        {
            problems.Add(
                listen.Location,
                "OSC has no password, so beyond this machine it needs a list of who may send. Add 'allow: [192.0.2.20]' with the show computer's address."
            );
        }

        var allowed = fields.Texts("allow").Select(sender => Network(sender, problems)).OfType<IPNetwork>();
        return new OscSettings(
            endpoint,
            fields["allow"] is null ? [IPNetwork.Parse("127.0.0.0/8"), IPNetwork.Parse("::1/128")] : [.. allowed]
        );
    }

    private static IPNetwork? Network(SourceText typed, Problems problems)
    {
        var text = typed.Text.Contains('/', StringComparison.Ordinal)
            ? typed.Text
            : $"{typed.Text}/{(typed.Text.Contains(':', StringComparison.Ordinal) ? 128 : 32)}";
        if (
            IPNetwork.TryParse(text, out var network)
            && text.StartsWith($"{network.BaseAddress}/", StringComparison.OrdinalIgnoreCase)
        )
        {
            return network;
        }

        problems.Add(
            typed.Location,
            $"{Wording.Quote(typed.Text)} is not a sender. Give an IP address with no leading zeros, or a range such as 192.0.2.0/24."
        );
        return null;
    }
}
