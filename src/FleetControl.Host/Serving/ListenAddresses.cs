using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Web.Access;

namespace FleetControl.Host.Serving;

/// <summary>Where the server is to listen for HTTP.</summary>
internal sealed record ListenAddresses(List<BindingAddress> All)
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    public bool AreLoopback => All.TrueForAll(address => Loopback.IsLoopback(address.Host));

    /// <summary>Endpoints in Kestrel's own settings take the place of --urls, as in any ASP.NET Core program.</summary>
    public static ListenAddresses Resolve(string urls, IConfiguration settings)
    {
        var kestrelUrls = ReadKestrelUrls(settings);
        if (kestrelUrls.Count > 0)
        {
            return new ListenAddresses(kestrelUrls.ConvertAll(Parse));
        }

        // An empty --urls is refused like any other that is not an address.
        var addresses = urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .DefaultIfEmpty("")
            .Select(Parse)
            .ToList();
        var needsCertificate = addresses.Exists(address => address.Scheme != "http");
        if (needsCertificate && !settings.GetSection("Kestrel:Certificates:Default").Exists())
        {
            throw new InputException(
                "HTTPS needs a certificate. "
                    + "Set Kestrel__Certificates__Default__Path, and __KeyPath or __Password, in the environment."
            );
        }

        return new ListenAddresses(addresses);
    }

    /// <exception cref="SocketException">It is taken, or is not this machine's.</exception>
    public static void BindAndRelease(IPEndPoint endPoint)
    {
        using var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(endPoint);
    }

    /// <summary>
    /// Checked before anything starts: a host that fails halfway fills the log with the noise of its own teardown.
    /// </summary>
    public void EnsureFree()
    {
        foreach (var address in All)
        {
            try
            {
                BindAndRelease(ToEndPoint(address));
            }
            catch (SocketException failure)
            {
                throw new InputException(
                    $"Cannot listen at {address}: {failure.Message}. "
                        + "Stop the server that is already there, or choose another address with --urls."
                );
            }
        }
    }

    private static List<string> ReadKestrelUrls(IConfiguration settings)
    {
        var endpoints = settings.GetSection("Kestrel:Endpoints").GetChildren();
        return [.. endpoints.Select(endpoint => endpoint["Url"]).OfType<string>()];
    }

    private static IPEndPoint ToEndPoint(BindingAddress address)
    {
        var host = address.Host.Trim('[', ']');
        var ip = IPAddress.TryParse(host, out var parsed) ? parsed : IPAddress.Loopback;
        return new IPEndPoint(ip, address.Port);
    }

    private static BindingAddress Parse(string url)
    {
        // Kestrel takes * and + for any host, but Uri does not.
        var withoutWildcard = url.Replace("://*", "://any", StringComparison.Ordinal)
            .Replace("://+", "://any", StringComparison.Ordinal);
        var isValid =
            Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https", PathAndQuery: "/" };
        if (!isValid)
        {
            throw new InputException($"--urls cannot be {Wording.Quote(url)}. Write it as {DefaultUrl}.");
        }

        return BindingAddress.Parse(url.TrimEnd('/'));
    }
}
