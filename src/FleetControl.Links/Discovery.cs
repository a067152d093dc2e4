using System.Buffers.Binary;
using System.Net;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;
using FleetControl.Protocols.Probing;

namespace FleetControl.Links;

/// <summary>Looks for devices that greet, in a range that the user has named. Whatever does not greet is sent nothing.</summary>
internal static class Discovery
{
    public const int MostAddresses = 65_536;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2.5);

    /// <summary>192.0.2.0/24, 192.0.2.10-40, 192.0.2.10-192.0.2.40 or one address. Null if it is none of these, or too many.</summary>
    public static List<IPAddress>? ParseRange(string text)
    {
        var (first, last) = text.Split('/', '-') switch
        {
            [var only] => (Number(only), Number(only)),
            [var start, var bits] when text.Contains('/', StringComparison.Ordinal) => Subnet(
                Number(start),
                TextCoding.Integer(bits)
            ),
            [var start, var end] => (
                Number(start),
                Number(end.Contains('.', StringComparison.Ordinal) ? end : start[..(start.LastIndexOf('.') + 1)] + end)
            ),
            _ => (null, null),
        };
        return last - first is >= 0 and < MostAddresses and var more
            ? [.. Enumerable.Range(0, (int)more + 1).Select(offset => Address(first!.Value + offset))]
            : null;
    }

    /// <param name="rate">Connection attempts a second.</param>
    public static async Task<List<(LinkAddress.Network Link, ProbeResult Sighting)>> RunAsync(
        List<IPAddress> addresses,
        int[] ports,
        int rate,
        IReadOnlyList<Profile> profiles,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        var looks = new List<Task<(LinkAddress.Network, ProbeResult?)>>();
        using var pace = new PeriodicTimer(TimeSpan.FromMilliseconds(Math.Ceiling(1000.0 / rate)), clock);
        foreach (
            var link in addresses.SelectMany(
                _ => ports,
                (address, port) => new LinkAddress.Network("tcp", address.ToString(), port)
            )
        )
        {
            await pace.WaitForNextTickAsync(cancellation);
            looks.Add(LookAsync(link, profiles));
        }

        return
        [
            .. (await Task.WhenAll(looks))
                .Where(look => look.Item2 is not null)
                .Select(look => (look.Item1 with { Scheme = look.Item2!.Scheme }, look.Item2)),
        ];
    }

    private static async Task<(LinkAddress.Network, ProbeResult?)> LookAsync(
        LinkAddress.Network link,
        IReadOnlyList<Profile> profiles
    )
    {
        using var wire = new LinkChannel(link, TimeProvider.System) { Timeout = Patience };
        try
        {
            return (link, await new Prober(wire, profiles).ListenAsync());
        }
        catch (LinkException)
        {
            return (link, null);
        }
    }

    /// <summary>Without the network's own address and its broadcast address.</summary>
    private static (long?, long?) Subnet(long? address, int? bits)
    {
        var size = bits is >= 0 and <= 32 ? 1L << (32 - bits.Value) : (long?)null;
        var edge = size > 2 ? 1 : 0;
        return (address - (address % size) + edge, address - (address % size) + size - 1 - edge);
    }

    private static long? Number(string text) =>
        text.Split('.').Select(TextCoding.Integer).ToList() is { Count: 4 } parts
        && parts.TrueForAll(part => part is >= 0 and <= 255)
            ? parts.Aggregate(0L, (number, part) => (number << 8) + part!.Value)
            : null;

    private static IPAddress Address(long number)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, (uint)number);
        return new IPAddress(bytes);
    }
}
