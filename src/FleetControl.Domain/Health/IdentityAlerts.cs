using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>What is said when another unit answers in a device's place, and which units have been accepted.</summary>
internal static class IdentityAlerts
{
    private const string Advice =
        ". Lens, geometry, colour and other adjustments wait; power, input and shutter carry on. "
        + "If the change is meant, acknowledge the alert to send them; if not, check the addresses and cables";

    public static HealthFinding? Evaluate(DeviceStatus status)
    {
        if (status.Memory is not { OtherSerial: { } found, Serial: var expected })
        {
            return status.Presence == Presence.Unknown ? HealthFinding.Unknown : null;
        }

        var message = Wording.Printable($"is now unit {found} in place of {expected}");
        return new HealthFinding(Severity.Fault, message) { Serial = found };
    }

    /// <summary>The ids of the devices by the serial number that each remembers as its own.</summary>
    public static ILookup<string?, string> FindOwners(Fleet fleet, Func<string, DeviceStatus> statusOf) =>
        fleet.Devices.ToLookup(device => statusOf(device.Id).Memory?.Serial, device => device.Id);

    /// <summary>The finding with the rows that the unit belongs to, what waits, and what to do.</summary>
    public static string Describe(HealthFinding finding, IEnumerable<string> owners)
    {
        var rows = Wording.AllOf(owners);
        var origin = rows.Length == 0 ? "" : Wording.Printable($" ({finding.Serial} belongs to {rows})");
        return finding.Message + origin + Advice;
    }

    /// <summary>Acknowledging an incident accepts all its units, so its message gives their numbers.</summary>
    public static string DescribeIncident(IEnumerable<Alert> alerts)
    {
        var changes = alerts
            .OrderBy(alert => alert.Subject, StringComparer.Ordinal)
            .Select(alert => alert.Message.Replace(Advice, "", StringComparison.Ordinal));
        return Wording.AllOf(changes) + Advice;
    }

    /// <summary>The acknowledged alerts whose device still waits to hear that this very unit is accepted.</summary>
    public static IEnumerable<Alert> FindAwaitingAcceptance(AlertState state, Func<string, DeviceStatus> statusOf) =>
        state
            .Open.Values.Where(alert => alert is { AcknowledgedBy: not null, Serial: not null })
            .Where(alert => statusOf(alert.Subject).Memory?.OtherSerial == alert.Serial);
}
