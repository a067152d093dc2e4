using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;
using FleetControl.Protocols.Probing;

namespace FleetControl.Links;

/// <summary>Tries the families on one link, in an order in which no query can be taken for a command.</summary>
internal static class Probe
{
    private const int DigitalViewBaud = 2400;

    private static readonly TimeSpan PanasonicGap = TimeSpan.FromMilliseconds(500);

    /// <param name="isBaudNamed">The user named a speed, so a Digital View board is looked for at that one too.</param>
    /// <exception cref="LinkException">The link cannot be opened.</exception>
    public static async Task<(ProbeResult Sighting, LinkAddress Link)?> RunAsync(
        LinkAddress link,
        bool isBaudNamed,
        string? address,
        TimeSpan patience,
        IReadOnlyList<Profile> profiles
    )
    {
        // The slow board goes first: bytes at a higher speed would reach it garbled, and one garbled byte can reset it.
        var slow = link is LinkAddress.Serial { Baud: > DigitalViewBaud } serial
            ? serial with
            {
                Baud = DigitalViewBaud,
            }
            : link;
        return await TryAsync(slow, async prober =>
            (link is LinkAddress.Network ? await prober.ListenAsync() : null) ?? await prober.DigitalViewAsync()
        )
            ?? (isBaudNamed && slow != link ? await TryAsync(link, prober => prober.DigitalViewAsync()) : null)
            ?? await TryAsync(link, async prober =>
                await prober.AnalogWayAsync() ?? await prober.PanasonicAsync(address)
            );

        async Task<(ProbeResult, LinkAddress)?> TryAsync(LinkAddress at, Func<Prober, Task<ProbeResult?>> ask)
        {
            using var wire = new LinkChannel(at, TimeProvider.System) { Timeout = patience, Gap = PanasonicGap };
            return await ask(new Prober(wire, profiles)) is { } sighting
                ? (sighting, at is LinkAddress.Network network ? network with { Scheme = sighting.Scheme } : at)
                : null;
        }
    }
}
