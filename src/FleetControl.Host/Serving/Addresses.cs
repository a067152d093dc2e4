using System.Net;
using System.Net.Sockets;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Host.Commands;
using FleetControl.Web.Access;

namespace FleetControl.Host.Serving;

/// <summary>Where the server is to listen.</summary>
internal sealed record Addresses(List<BindingAddress> All)
{
    public bool AreLoopback => All.TrueForAll(address => Loopback.IsLoopback(address.Host));

    /// <summary>Endpoints in Kestrel's own settings take the place of --urls, as they do in any ASP.NET Core program.</summary>
    public static Addresses Of(string urls, IConfiguration settings)
    {
        var configured = settings
            .GetSection("Kestrel:Endpoints")
            .GetChildren()
            .Select(endpoint => endpoint["Url"])
            .OfType<string>()
            .ToList();
        var given =
            configured.Count > 0
                ? configured
                : urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    .DefaultIfEmpty("");
        var addresses = new Addresses([.. given.Select(Parse)]);
        return
            configured.Count > 0
            || addresses.All.TrueForAll(address => address.Scheme == "http")
            || settings.GetSection("Kestrel:Certificates:Default").Exists()
            ? addresses
            : throw new InputException(
                "HTTPS needs a certificate. Set Kestrel__Certificates__Default__Path, and __KeyPath or __Password, in the environment."
            );
    }

    /// <exception cref="SocketException">It is taken, or is not this machine's.</exception>
    public static void Bind(IPEndPoint address)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(address);
    }

    /// <summary>Tried before anything starts: a host that fails halfway fills the log with the noise of its own teardown.</summary>
    public void EnsureFree()
    {
        foreach (var url in All)
        {
            try
            {
                Bind(
                    new IPEndPoint(
                        IPAddress.TryParse(url.Host.Trim('[', ']'), out var address) ? address : IPAddress.Loopback,
                        url.Port
                    )
                );
            }
            catch (SocketException failure)
            {
                throw new InputException(
                    $"Cannot listen at {url}: {failure.Message}. Stop the server that is already there, or choose another address with --urls."
                );
            }
        }
    }

    private static BindingAddress Parse(string url) =>
        Uri.TryCreate(
            url.Replace("://*", "://any", StringComparison.Ordinal).Replace("://+", "://any", StringComparison.Ordinal),
            UriKind.Absolute,
            out var address
        ) && address is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? BindingAddress.Parse(url.TrimEnd('/'))
            : throw new InputException($"--urls cannot be {Wording.Quote(url)}. Write it as {Options.DefaultUrl}.");
}
