using System.Net;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>osc</c> of venue.yaml.</summary>
internal static class OscReader
{
    private const int MaxReceivers = 16;

    public static OscSettings? Read(YamlNode? node, Problems problems)
    {
        if (node is null)
        {
            return null;
        }

        var fields = new YamlFields(node, "osc", problems, "listen", "allow", "answer");
        fields.Require("listen", example: "\"127.0.0.1:9001\"");
        if (fields.ReadText("listen") is not { } listen || ReadEndpoint(listen, problems) is not { } endpoint)
        {
            return null;
        }

        var allowed = ListenerReader.ReadAllowed(fields, endpoint, "OSC", sender: "show computer", problems);
        return new OscSettings(endpoint, allowed, ReadReceivers(fields, problems));
    }

    private static IPEndPoint? ReadEndpoint(SourceText listen, Problems problems)
    {
        if (ListenerReader.ParseEndpoint(listen.Text) is { Port: > 0 } endpoint)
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

    private static ImmutableArray<IPEndPoint> ReadReceivers(YamlFields fields, Problems problems)
    {
        var texts = fields.ReadTexts("answer");
        if (texts.Length > MaxReceivers)
        {
            problems.Add(texts[MaxReceivers].Location, $"Answers go to at most {MaxReceivers} places. List fewer.");
            return [];
        }

        return [.. texts.Select(text => ReadReceiver(text, problems)).OfType<IPEndPoint>().Distinct()];
    }

    private static IPEndPoint? ReadReceiver(SourceText text, Problems problems)
    {
        if (ListenerReader.ParseExactEndpoint(text.Text) is { Port: > 0 } receiver && !IsWildcard(receiver.Address))
        {
            return receiver;
        }

        problems.Add(
            text.Location,
            $"Answers cannot go to {Wording.Quote(text.Text)}. Give the other computer's IP address, "
                + "with no leading zeros, and the port on which it listens, such as \"192.0.2.20:9002\"."
        );
        return null;
    }

    private static bool IsWildcard(IPAddress address) =>
        address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);
}
