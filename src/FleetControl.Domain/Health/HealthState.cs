using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Health;

/// <summary>Worst first.</summary>
internal enum HealthState
{
    Offline,
    Fault,
    Warning,
    Unknown,
    Held,
    Ok,
}

internal static class HealthStates
{
    public static HealthState Of(DeviceStatus status, IEnumerable<Alert> open) =>
        status switch
        {
            { Desired.Hold.IsHeld: true } => HealthState.Held,
            { Presence: Presence.Unknown } => HealthState.Unknown,
            { Failure.Kind: FailureKind.WrongPassword } => HealthState.Fault,
            { Presence: Presence.Offline } => HealthState.Offline,

            // The alert of an outage outlasts it by a moment, in case it returns. The device itself is fine.
            _ => open.Where(alert => alert.Kind is not (AlertKind.Offline or AlertKind.Auth))
                .Max(alert => (Severity?)alert.Severity) switch
            {
                Severity.Fault => HealthState.Fault,
                Severity.Warning => HealthState.Warning,
                _ => HealthState.Ok,
            },
        };

    /// <summary>A group is as bad as its worst device, and held only if all of it is.</summary>
    public static HealthState Of(IReadOnlyCollection<HealthState> members) =>
        members.Where(state => state != HealthState.Held).DefaultIfEmpty(HealthState.Held).Min();
}
