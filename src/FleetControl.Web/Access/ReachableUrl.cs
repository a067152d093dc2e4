using System.Net;

namespace FleetControl.Web.Access;

/// <summary>Chooses the address that a tablet is told to open.</summary>
internal static class ReachableUrl
{
    /// <param name="browserUrl">Where the admin has the console open, which may be a proxy.</param>
    /// <returns>Null if the server can only be reached from its own machine.</returns>
    public static string? Find(IPEndPoint? tabletAddress, Uri browserUrl, IEnumerable<Uri> hostUrls)
    {
        if (tabletAddress is not null)
        {
            return $"http://{tabletAddress}";
        }

        var url = hostUrls.Prepend(browserUrl).Select(WithoutWildcard).FirstOrDefault(IsBeyondMachine);
        return url?.GetLeftPart(UriPartial.Authority);
    }

    private static bool IsBeyondMachine(Uri? url) => url is not null && !Loopback.IsLoopback(url.Host);

    private static Uri? WithoutWildcard(Uri url)
    {
        if (!IPAddress.TryParse(url.Host, out var address) || !MachineAddresses.IsWildcard(address))
        {
            return url;
        }

        return MachineAddresses.List() is [var first, ..] ? new UriBuilder(url) { Host = first.Address }.Uri : null;
    }
}
