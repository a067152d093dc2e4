using System.Net;

namespace FleetControl.Web.Access;

/// <summary>Recognizes the host names and addresses that mean this machine.</summary>
internal static class Loopback
{
    public static bool IsLoopback(string host)
    {
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        // A URL writes an IPv6 address in brackets.
        return IPAddress.TryParse(host.Trim('[', ']'), out var address) && IPAddress.IsLoopback(address);
    }
}
