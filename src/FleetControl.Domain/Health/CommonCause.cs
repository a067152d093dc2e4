using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>Names what many failing devices have in common.</summary>
internal static class CommonCause
{
    /// <summary>The share of a circuit's, a host's or a group's devices that counts as most of them.</summary>
    private const double MinShareForMost = 0.75;

    /// <param name="hasWarnings">Some of their alerts are only warnings.</param>
    public static string Describe(AlertKind kind, List<DeviceSpec> devices, Fleet fleet, bool hasWarnings = false)
    {
        var cause = DescribeCause(kind, devices, fleet);
        var ids = Wording.AllOf(devices.Select(device => device.Id));
        return $"{devices.Count} devices {DescribeSymptom(kind, hasWarnings)}, {cause}. They are {ids}";
    }

    private static string DescribeSymptom(AlertKind kind, bool hasWarnings) =>
        kind switch
        {
            AlertKind.Offline when hasWarnings => "are offline or give no usable answer",
            AlertKind.Fault when hasWarnings => "report a fault or a warning",
            AlertKind.Offline => "are offline",
            AlertKind.Auth => "refuse their login",
            AlertKind.NoSignal => "have no usable signal",
            AlertKind.Temperature => "are too warm",
            AlertKind.Drift => "were changed at the device",
            AlertKind.LampHours => "have worn lamps",
            _ => "report a fault",
        };

    private static string DescribeCause(AlertKind kind, List<DeviceSpec> devices, Fleet fleet)
    {
        if (kind == AlertKind.Offline && DescribeOutage(devices, fleet) is { } outage)
        {
            return outage;
        }

        if (FindSharedGroup(devices, fleet) is not { } group)
        {
            return "with no likely common cause: see each one's status";
        }

        var advice = kind switch
        {
            AlertKind.NoSignal => ": check the source that feeds them",
            AlertKind.Temperature => ": check the room's cooling",
            AlertKind.Offline => ": check their mains power and network switch",
            _ => "",
        };
        return $"all in the group {group}{advice}";
    }

    private static string? DescribeOutage(List<DeviceSpec> offline, Fleet fleet)
    {
        if (FindShared(offline, device => device.Link.Line) is { } line)
        {
            return $"all on the line {line}: check its cable, and its adapter or serial server";
        }

        if (offline.Count == fleet.Devices.Length)
        {
            return "which is the whole venue: check this server's network and the mains";
        }

        if (FindSharedAndMostlyFailing(offline, fleet, device => device.Circuit) is { } circuit)
        {
            return $"all on the circuit {circuit}: check its breaker";
        }

        if (FindSharedAndMostlyFailing(offline, fleet, HostOf) is { } host)
        {
            return $"all behind {host}: check that serial server's power and network cable";
        }

        return null;
    }

    /// <summary>
    /// The smallest group that holds them all. A few of a group that is most of the venue share it by chance.
    /// </summary>
    private static string? FindSharedGroup(List<DeviceSpec> devices, Fleet fleet)
    {
        // Rooms come first, so that East Wing is named in place of East.
        return devices[0].Rooms.Union(devices[0].Groups).Where(HoldsAll).Where(IsLikelyCause).MinBy(CountMembers);

        bool HoldsAll(string group) => devices.TrueForAll(device => device.IsIn(group));

        int CountMembers(string group) => fleet.Devices.Count(device => device.IsIn(group));

        bool IsLikelyCause(string group)
        {
            var size = CountMembers(group);
            var isAtMostHalfTheVenue = size * 2 <= fleet.Devices.Length;
            return IsMostOf(devices, size) || isAtMostHalfTheVenue;
        }
    }

    /// <summary>What they all share, if they are also most of the devices that have it.</summary>
    private static string? FindSharedAndMostlyFailing(
        List<DeviceSpec> devices,
        Fleet fleet,
        Func<DeviceSpec, string?> trait
    )
    {
        if (FindShared(devices, trait) is not { } shared)
        {
            return null;
        }

        var total = fleet.Devices.Count(device => trait(device) == shared);
        return IsMostOf(devices, total) ? shared : null;
    }

    private static string? FindShared(List<DeviceSpec> devices, Func<DeviceSpec, string?> trait)
    {
        var values = devices.Select(trait).Distinct().ToList();
        return values.Count == 1 ? values[0] : null;
    }

    private static bool IsMostOf(List<DeviceSpec> devices, int total) => devices.Count >= total * MinShareForMost;

    private static string? HostOf(DeviceSpec device) => (device.Link as LinkAddress.Network)?.Host;
}
