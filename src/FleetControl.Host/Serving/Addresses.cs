using System.Net;
using System.Net.Sockets;
using FleetControl.Host.Commands;
using FleetControl.Web.Access;
using FleetControl.Web.Operations;

namespace FleetControl.Host.Serving;

/// <summary>Where the server is to listen.</summary>
internal static class Addresses
{
    public static List<Uri> Parse(string urls) => InputException.Checked(problems =>
    {
        var parsed = new List<Uri>();
        foreach (var url in urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).DefaultIfEmpty(""))
        {
            if (Uri.TryCreate(url, UriKind.Absolute, out var address) && address is { Scheme: "http", PathAndQuery: "/" } && Loopback.IsLoopback(address.Host))
            {
                parsed.Add(address);
            }
            else
            {
                problems.Add(null, $"--urls cannot be {Wording.Quote(url)}. The API has no login, so it listens on this machine only, as in {Options.DefaultUrl}.");
            }
        }

        return parsed;
    });

    /// <summary>Tried before anything starts: a host that fails halfway fills the log with the noise of its own teardown.</summary>
    public static string? WhyNotFree(List<Uri> urls)
    {
        foreach (var url in urls)
        {
            var address = IPAddress.TryParse(url.DnsSafeHost, out var parsed) ? parsed : IPAddress.Loopback;
            using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(address, url.Port));
            }
            catch (SocketException failure)
            {
                return $"Cannot listen at {url.OriginalString}: {failure.Message}. Stop the server that is already there, or choose another address with --urls.";
            }
        }

        return null;
    }
}
