using System.Net;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;
using FleetControl.Protocols.Probing;

namespace FleetControl.Links;

/// <summary>
/// Looks for devices in a range that the user has named. Whatever does not greet is sent nothing, but for a family's
/// queries on that family's own port.
/// </summary>
internal static class Discovery
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(2.5);

    public static async Task<List<DiscoveredDevice>> RunAsync(
        List<IPAddress> addresses,
        int[] ports,
        int attemptsPerSecond,
        IReadOnlyList<Profile> profiles,
        TimeProvider clock,
        CancellationToken cancellation
    )
    {
        var intervalMilliseconds = Math.Ceiling((double)TimeSpan.MillisecondsPerSecond / attemptsPerSecond);
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(intervalMilliseconds), clock);
        var attempts = new List<Task<DiscoveredDevice?>>();
        foreach (var address in addresses)
        {
            foreach (var port in ports)
            {
                await timer.WaitForNextTickAsync(cancellation);
                var link = new LinkAddress.Network(LinkSchemes.Tcp, address.ToString(), port);
                attempts.Add(IdentifyAsync(link, profiles));
            }
        }

        var devices = await Task.WhenAll(attempts);
        return [.. devices.OfType<DiscoveredDevice>()];
    }

    private static async Task<DiscoveredDevice?> IdentifyAsync(
        LinkAddress.Network link,
        IReadOnlyList<Profile> profiles
    )
    {
        using var channel = new LinkChannel(link, TimeProvider.System) { Timeout = ReplyTimeout };
        try
        {
            var result = await Probe.IdentifyOnNetworkAsync(new Prober(channel, profiles), link.Port);
            return result is null ? null : new DiscoveredDevice(link with { Scheme = result.Scheme }, result);
        }
        catch (LinkException)
        {
            return null;
        }
    }
}

/// <summary>A device that was found, and the link to write into the device list for it.</summary>
internal sealed record DiscoveredDevice(LinkAddress.Network Link, ProbeResult Result);
