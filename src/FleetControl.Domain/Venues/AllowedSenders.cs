using System.Net;

namespace FleetControl.Domain.Venues;

/// <summary>Who may send cues over a protocol that has no password.</summary>
internal sealed record AllowedSenders(ImmutableArray<IPNetwork> Networks)
{
    public static AllowedSenders ThisMachine { get; } =
        new([IPNetwork.Parse("127.0.0.0/8"), IPNetwork.Parse("::1/128")]);

    public bool Contains(IPAddress sender) => Networks.Any(network => network.Contains(sender));
}
