using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace FleetControl.Actors.Clustering;

/// <summary>This server as a node of a cluster.</summary>
/// <param name="Name">What the device list calls it, in a serial link's <c>node=</c>.</param>
/// <param name="Certificate">
/// The one that every node must show, and must prove to have the key of. Null for plain TCP.
/// </param>
internal sealed record NodeOptions(
    string Name,
    DnsEndPoint Listen,
    ImmutableArray<DnsEndPoint> Seeds,
    X509Certificate2? Certificate
)
{
    /// <summary>Resolves <see cref="Listen"/>, to an IPv4 address if it has one.</summary>
    /// <exception cref="SocketException">The name is not known.</exception>
    public IPEndPoint ResolveListenEndPoint()
    {
        var addresses = Dns.GetHostAddresses(Listen.Host.Trim('[', ']'));
        var ipv4 = addresses.FirstOrDefault(address => address.AddressFamily == AddressFamily.InterNetwork);
        var preferred = ipv4 ?? addresses.FirstOrDefault();
        return new IPEndPoint(preferred!, Listen.Port);
    }
}
