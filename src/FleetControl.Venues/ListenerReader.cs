using System.Net;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads what the blocks of OSC and of a lighting desk share: addresses, and <c>allow</c>.</summary>
internal static class ListenerReader
{
    private const int IPv4Bits = 32;
    private const int IPv6Bits = 128;

    /// <returns>Its port is 0 if the text has none.</returns>
    public static IPEndPoint? ParseEndpoint(string text)
    {
        var numeric = text.Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase);
        return IPEndPoint.TryParse(numeric, out var endpoint) ? endpoint : null;
    }

    /// <summary>Refuses what means another address than it seems to, such as 9002 or 192.168.001.020.</summary>
    public static IPEndPoint? ParseExactEndpoint(string text)
    {
        if (ParseEndpoint(text) is not { } endpoint)
        {
            return null;
        }

        var isReadAsWritten =
            text.StartsWith('[')
            || text.StartsWith("localhost", StringComparison.OrdinalIgnoreCase)
            || text.Split(':')[0] == endpoint.Address.ToString();
        return isReadAsWritten ? endpoint : null;
    }

    /// <param name="protocol">For messages: "OSC".</param>
    /// <param name="sender">For messages: "show computer".</param>
    public static AllowedSenders ReadAllowed(
        YamlFields fields,
        IPEndPoint listen,
        string protocol,
        string sender,
        Problems problems
    )
    {
        if (fields.Has("allow"))
        {
            return new AllowedSenders(ReadNetworks(fields, problems));
        }

        if (!IPAddress.IsLoopback(listen.Address))
        {
            problems.Add(
                fields["listen"]?.Location,
                $"{protocol} has no password, so beyond this machine it needs a list of who may send. "
                    + $"Add 'allow: [192.0.2.20]' with the {sender}'s address."
            );
        }

        return AllowedSenders.ThisMachine;
    }

    private static ImmutableArray<IPNetwork> ReadNetworks(YamlFields fields, Problems problems)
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
