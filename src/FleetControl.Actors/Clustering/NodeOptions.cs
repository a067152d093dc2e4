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
    /// <summary>Where the port is opened. Null to work that out from <see cref="Listen"/>.</summary>
    public IPEndPoint? Bind { get; init; }

    /// <summary>It has lost its place in a cluster, which may still be running.</summary>
    public bool IsRejoining { get; init; }

    /// <summary>
    /// Prefers IPv4. Debian resolves a machine's own name to 127.0.1.1, which no other node reaches, so such a name
    /// stands for every address of the machine.
    /// </summary>
    /// <param name="resolved">The addresses of the host.</param>
    public static IPAddress ChooseBindAddress(string host, IPAddress[] resolved)
    {
        var ipv4 = Array.Find(resolved, address => address.AddressFamily == AddressFamily.InterNetwork);
        var preferred = ipv4 ?? resolved[0];
        var isLocalhost = $".{host}".EndsWith(".localhost", StringComparison.OrdinalIgnoreCase);
        if (!IPAddress.IsLoopback(preferred) || isLocalhost || IPAddress.TryParse(host, out _))
        {
            return preferred;
        }

        return ipv4 is null ? IPAddress.IPv6Any : IPAddress.Any;
    }

    /// <exception cref="SocketException">The name is not known.</exception>
    public IPEndPoint ResolveBindEndPoint()
    {
        if (Bind is not null)
        {
            return Bind;
        }

        var host = Listen.Host.Trim('[', ']');
        return new IPEndPoint(ChooseBindAddress(host, Dns.GetHostAddresses(host)), Listen.Port);
    }
}
