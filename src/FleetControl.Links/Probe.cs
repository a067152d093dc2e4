using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Protocols;
using FleetControl.Protocols.Probing;

namespace FleetControl.Links;

/// <summary>
/// Finds out what is on one link, with reads only and no login. It tries the families in an order in which no query
/// can be taken for a command.
/// </summary>
internal static class Probe
{
    /// <param name="isBaudNamed">The user named a speed, so slow devices are looked for at that one too.</param>
    /// <param name="address">The unit of a daisy chain to ask for, if the user named one.</param>
    /// <param name="timeout">How long to wait for each answer.</param>
    /// <returns>Null if nothing known answers.</returns>
    /// <exception cref="LinkException">The link, or the port of its serial server, cannot be opened.</exception>
    public static async Task<ProbedDevice?> RunAsync(
        LinkAddress link,
        bool isBaudNamed,
        string? address,
        TimeSpan timeout,
        IReadOnlyList<Profile> profiles
    )
    {
        // Any family may be listening, so the line gets the longest gap that one of them needs.
        var gap = Families.QueryProbes.Max(probe => probe.Gap);
        foreach (var pass in PlanPasses(link, isBaudNamed))
        {
            using var channel = new LinkChannel(pass.Link, TimeProvider.System) { Timeout = timeout, Gap = gap };
            if (await RunPassAsync(pass, new Prober(channel, profiles), address) is { } result)
            {
                return new ProbedDevice(WithScheme(pass.Link, result.Scheme), result);
            }

            if (channel.ServerRefusal is { } refusal)
            {
                throw refusal;
            }
        }

        if (address is null && link is LinkAddress.Network network)
        {
            return await TryOtherPortsAsync(network, timeout, profiles);
        }

        return null;
    }

    /// <summary>Waits for a greeting. A device that stays silent is asked by the families whose port this is.</summary>
    public static async Task<ProbeResult?> IdentifyOnNetworkAsync(Prober prober, int port)
    {
        var result = await prober.IdentifyByGreetingAsync(Families.GreetingProbes);
        if (prober.HasGreeted)
        {
            return result;
        }

        return await prober.IdentifyByPortAsync(Families.GetPortProbes(port, prober.Profiles), port);
    }

    /// <summary>The passes of a probe, in the order in which they run.</summary>
    public static List<ProbePass> PlanPasses(LinkAddress link, bool isBaudNamed)
    {
        var slowProbes = Families.QueryProbes.Where(probe => probe.SlowBaud is not null);
        var otherProbes = Families.QueryProbes.Where(probe => probe.SlowBaud is null);

        // Slow devices go first, each at its own speed: bytes at a higher speed would reach them garbled, and one
        // garbled byte can reset such a device.
        var slowPasses = slowProbes
            .OrderBy(probe => probe.SlowBaud)
            .Select(probe => new ProbePass(WithMaxBaud(link, probe.SlowBaud!.Value), [probe]))
            .ToList();
        List<ProbePass> passes = [.. slowPasses];
        if (isBaudNamed)
        {
            var passesAtLowerSpeed = slowPasses.Where(pass => pass.Link != link);
            passes.AddRange(passesAtLowerSpeed.Select(pass => pass with { Link = link }));
        }

        passes.Add(new ProbePass(link, [.. otherProbes]));

        // On the network some devices speak first, and those are sent no other family's query.
        passes[0] = passes[0] with { AwaitsGreeting = link is LinkAddress.Network };
        return passes;
    }

    private static async Task<ProbeResult?> RunPassAsync(ProbePass pass, Prober prober, string? address)
    {
        if (
            pass is { AwaitsGreeting: true, Link: LinkAddress.Network network }
            && await IdentifyOnNetworkAsync(prober, network.Port) is { } result
        )
        {
            return result;
        }

        // No device that needs a long query is on a daisy chain.
        var probes = pass.Probes.Where(probe => address is null || probe.Stage != ProbeStage.LongQueries);
        return await prober.IdentifyByQueryAsync(probes, address);
    }

    /// <summary>A device's own port may have been changed or forwarded. What was asked already is not asked again.</summary>
    private static async Task<ProbedDevice?> TryOtherPortsAsync(
        LinkAddress.Network link,
        TimeSpan timeout,
        IReadOnlyList<Profile> profiles
    )
    {
        foreach (var port in Families.GetProbedPorts(profiles).Where(port => port != link.Port))
        {
            var probes = Families.GetPortProbes(port, profiles).Where(probe => probe is not IQueryProbe);
            using var channel = new LinkChannel(link, TimeProvider.System) { Timeout = timeout };
            var prober = new Prober(channel, profiles);
            if (await prober.IdentifyByPortAsync(probes, port) is { } result)
            {
                return new ProbedDevice(WithScheme(link, result.Scheme), result);
            }
        }

        return null;
    }

    private static LinkAddress WithMaxBaud(LinkAddress link, int maxBaud)
    {
        if (link is LinkAddress.Serial serial && serial.Baud > maxBaud)
        {
            return serial with { Baud = maxBaud };
        }

        return link;
    }

    private static LinkAddress WithScheme(LinkAddress link, string scheme) =>
        link is LinkAddress.Network network ? network with { Scheme = scheme } : link;
}

/// <summary>The probes that are tried on one channel, at one speed.</summary>
internal sealed record ProbePass(LinkAddress Link, ImmutableArray<IQueryProbe> Probes)
{
    /// <summary>Nothing is sent until the device has had its time to greet.</summary>
    public bool AwaitsGreeting { get; init; }
}

/// <summary>A device that answered a probe, and the link with the speed or the scheme at which it did.</summary>
internal sealed record ProbedDevice(LinkAddress Link, ProbeResult Result);
