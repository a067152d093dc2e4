using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>Names what many failing devices have in common.</summary>
internal static class CommonCause
{
    public static string Describe(AlertKind kind, List<DeviceSpec> devices, Fleet fleet)
    {
        var what = kind switch
        {
            AlertKind.Offline => "are offline",
            AlertKind.Auth => "refuse their login",
            AlertKind.NoSignal => "have no usable signal",
            AlertKind.Temperature => "are too warm",
            AlertKind.Drift => "were changed at the device",
            AlertKind.LampHours => "have worn lamps",
            _ => "report a fault",
        };
        var check = kind switch
        {
            AlertKind.NoSignal => "the source that feeds them",
            AlertKind.Temperature => "the room's cooling",
            AlertKind.Offline => "their mains power and network switch",
            _ => null,
        };
        var cause = (kind == AlertKind.Offline ? OfOutage(devices, fleet) : null)
            ?? OfGroup(devices, fleet, check)
            ?? ", with no likely common cause: see each one's status";
        return $"{devices.Count} devices {what}{cause}. They are {Wording.AllOf(devices.Select(device => device.Id))}";
    }

    private static string? OfOutage(List<DeviceSpec> down, Fleet fleet) =>
        Shared(down, device => device.Link.Line) is { } line
            ? $", all on the line {line}: check its cable, and its adapter or serial server"
        : down.Count == fleet.Devices.Length ? ", which is the whole venue: check this server's network and the mains"
        : Shared(down, device => device.Circuit) is { } circuit
        && IsMostOf(down, fleet.Devices.Count(device => device.Circuit == circuit))
            ? $", all on the circuit {circuit}: check its breaker"
        : Shared(down, HostOf) is { } host && IsMostOf(down, fleet.Devices.Count(device => HostOf(device) == host))
            ? $", all behind {host}: check that serial server's power and network cable"
        : null;

    /// <summary>The smallest group that holds them all. A few of a group that is most of the venue share it by chance.</summary>
    private static string? OfGroup(List<DeviceSpec> devices, Fleet fleet, string? check) =>
        devices[0]
            .Groups.Where(group => devices.TrueForAll(device => device.Groups.Contains(group)))
            .Select(group => (Name: group, Size: fleet.Devices.Count(device => device.Groups.Contains(group))))
            .Where(group => IsMostOf(devices, group.Size) || group.Size * 2 <= fleet.Devices.Length)
            .OrderBy(group => group.Size)
            .Select(group => $", all in the group {group.Name}{(check is null ? "" : $": check {check}")}")
            .FirstOrDefault();

    private static bool IsMostOf(List<DeviceSpec> down, int all) => down.Count * 4 >= all * 3;

    private static string? HostOf(DeviceSpec device) => (device.Link as LinkAddress.Network)?.Host;

    private static string? Shared(List<DeviceSpec> devices, Func<DeviceSpec, string?> trait) =>
        devices.Select(trait).Distinct().ToList() is [var only] ? only : null;
}
