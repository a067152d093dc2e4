using FleetControl.Domain.Devices;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Health;

/// <summary>The health of a device or a group in one word. Worst first.</summary>
internal enum HealthState
{
    Offline,
    Fault,
    Warning,
    Unknown,
    Held,
    Ok,
}

/// <summary>Works out a <see cref="HealthState"/>.</summary>
internal static class HealthStates
{
    public static HealthState Of(DeviceStatus status, IEnumerable<Alert> open)
    {
        if (status.Desired.Hold.IsHeld)
        {
            return FindWorst(open.Where(alert => !HealthRules.IsEndedByHold(alert.Kind, status))) ?? HealthState.Held;
        }

        if (status.Presence == Presence.Unknown)
        {
            return HealthState.Unknown;
        }

        if (status.Failure?.Kind == FailureKind.WrongPassword)
        {
            return HealthState.Fault;
        }

        if (status.Presence == Presence.Offline)
        {
            return HealthState.Offline;
        }

        if (status.Trouble is { IsFault: true, IsLasting: true })
        {
            return HealthState.Fault;
        }

        // The alert of an outage outlasts it by a moment, in case it returns. The device itself is fine.
        if (FindWorst(open.Where(alert => alert.Kind is not (AlertKind.Offline or AlertKind.Auth))) is { } worst)
        {
            return worst;
        }

        var isDiagnosisUnknown = status.UnknownReadings?.ContainsKey(Names.Diagnosis) == true;
        return status.Trouble is { IsLasting: true } || isDiagnosisUnknown ? HealthState.Unknown : HealthState.Ok;
    }

    /// <summary>A group is as bad as its worst device, and held only if all of it is.</summary>
    public static HealthState Of(IReadOnlyCollection<HealthState> members) =>
        members.Where(state => state != HealthState.Held).DefaultIfEmpty(HealthState.Held).Min();

    private static HealthState? FindWorst(IEnumerable<Alert> alerts) =>
        alerts.Where(alert => !alert.IsRecovered).Max(alert => (Severity?)alert.Severity) switch
        {
            Severity.Fault => HealthState.Fault,
            Severity.Warning => HealthState.Warning,
            _ => null,
        };
}
