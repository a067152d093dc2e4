using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;

namespace FleetControl.Web.Access;

/// <summary>The addresses under which a tablet can reach this machine.</summary>
internal static class MachineAddresses
{
    /// <summary>Those of an adapter with a gateway come first: a tablet is more likely on that network.</summary>
    public static List<(string Address, string Adapter)> List() =>
        [
            .. NetworkInterface
                .GetAllNetworkInterfaces()
                .Where(adapter => adapter.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
                .OrderByDescending(adapter => adapter.GetIPProperties().GatewayAddresses.Count > 0)
                .SelectMany(AddressesOf),
        ];

    /// <exception cref="InputException">It is not one address, with or without a port.</exception>
    public static IPEndPoint Parse(string text, int defaultPort)
    {
        var trimmed = text.Trim();
        if (!IPEndPoint.TryParse(trimmed, out var parsed) || !IsWrittenOut(parsed.Address, trimmed))
        {
            throw new InputException(
                $"{Wording.Quote(trimmed)} is not an IP address. "
                    + "Write one of this machine's, such as 192.168.1.20, or 192.168.1.20:8080 for another port."
            );
        }

        if (IsWildcard(parsed.Address))
        {
            throw new InputException("Choose one address: that of the network which the tablets are on.");
        }

        return new IPEndPoint(parsed.Address, parsed.Port == 0 ? defaultPort : parsed.Port);
    }

    public static bool IsWildcard(IPAddress address) =>
        address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    /// <summary>The parser would take 192.168.1 for 192.168.0.1.</summary>
    private static bool IsWrittenOut(IPAddress address, string text) =>
        address.AddressFamily != AddressFamily.InterNetwork || text.Split(':')[0] == address.ToString();

    private static IEnumerable<(string Address, string Adapter)> AddressesOf(NetworkInterface adapter) =>
        adapter
            .GetIPProperties()
            .UnicastAddresses.Select(unicast => unicast.Address)
            .Where(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address))
            .Select(address => (address.ToString(), adapter.Name));
}
