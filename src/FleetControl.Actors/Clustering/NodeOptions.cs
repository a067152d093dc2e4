using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace FleetControl.Actors.Clustering;

/// <summary>This server as a node of a cluster.</summary>
/// <param name="Name">What the device list calls it, in a serial link's <c>node=</c>.</param>
/// <param name="Certificate">The one that every node must show, and must prove to have the key of. Null for plain TCP.</param>
internal sealed record NodeOptions(
    string Name,
    DnsEndPoint Listen,
    ImmutableArray<DnsEndPoint> Seeds,
    X509Certificate2? Certificate
)
{
    /// <exception cref="SocketException">The name is not known.</exception>
    public IPEndPoint LocalEndPoint() =>
        new(
            Dns.GetHostAddresses(Listen.Host.Trim('[', ']'))
                .MinBy(address => address.AddressFamily != AddressFamily.InterNetwork)!,
            Listen.Port
        );
}
