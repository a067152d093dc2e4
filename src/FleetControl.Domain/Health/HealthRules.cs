using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <param name="RaiseAfter">How long it must last before it is an alert.</param>
internal sealed record HealthFinding(Severity Severity, string Message, TimeSpan RaiseAfter = default)
{
    /// <summary>It cannot be told just now, so an open alert stays, and none is raised.</summary>
    public static HealthFinding Unknown { get; } = new(Severity.Warning, "");
}

/// <summary>What is wrong with a device, by its status alone. Null is "nothing".</summary>
internal static class HealthRules
{
    /// <summary>A temperature must fall this far below a limit to count as back under it.</summary>
    private const decimal TemperatureBand = 2;

    public static ImmutableArray<AlertKind> DeviceKinds { get; } =
    [.. Enum.GetValues<AlertKind>().Where(kind => kind != AlertKind.Job)];

    /// <param name="open">The severity of this kind's open alert.</param>
    public static HealthFinding? Judge(
        AlertKind kind,
        DeviceSpec device,
        DeviceStatus status,
        Thresholds venue,
        Severity? open
    )
    {
        var limits = venue.For(device.Profile);
        var isAuth = status.Failure?.Kind == FailureKind.WrongPassword;
        return kind switch
        {
            _ when status.Desired.Hold.IsHeld => null,
            _ when status.Presence == Presence.Unknown => HealthFinding.Unknown,
            AlertKind.Offline => status.Failure is { } failure && !isAuth
                ? new HealthFinding(Severity.Fault, $"is offline: {failure.Reason}", limits.OfflineAfter)
                : null,
            AlertKind.Auth when status.Failure is not null => isAuth
                ? new HealthFinding(Severity.Fault, $"refuses the login: {status.Failure.Reason}")
                : HealthFinding.Unknown,
            AlertKind.Auth => null,
            _ when status.Presence == Presence.Offline => HealthFinding.Unknown,
            AlertKind.Fault => Diagnosis(status[Names.Diagnosis]),
            AlertKind.Temperature => Temperature(status[Names.Temperature]?.Number, limits, open),
            AlertKind.LampHours => Lamp(status.LampHours, venue.LampLimit(device.Profile), limits),
            AlertKind.NoSignal => IsMeantToShow(device, status) ? Signal(status, limits.NoSignalAfter) : null,
            _ => Drift(status),
        };
    }

    public static HealthFinding? Judge(JobRecord? last) =>
        last?.State switch
        {
            JobState.Partial => new HealthFinding(
                Severity.Warning,
                $"did not finish well in run {last.Id}: {last.Note}"
            ),
            JobState.Missed => new HealthFinding(Severity.Fault, $"was missed: {last.Note}"),
            JobState.Done => null,
            _ => HealthFinding.Unknown,
        };

    /// <summary>Someone has asked for a picture, and nothing that they asked for hides the input.</summary>
    private static bool IsMeantToShow(DeviceSpec device, DeviceStatus status)
    {
        var desired = status.Desired;
        var isAskedFor =
            desired.ValueOf(Names.Power) == Value.On
            || desired.ValueOf(Names.Input) is not null
            || desired.ValueOf(Names.Shutter) == Value.Open;
        return isAskedFor
            && desired.ValueOf(Names.Power) != Value.Off
            && (status[Names.Power] == Value.On || device.Profile.Find(Names.Power) is null)
            && (desired.ValueOf(Names.Shutter) ?? status[Names.Shutter]) != Value.Closed
            && (status[Names.TestPattern] ?? Value.Off) == Value.Off;
    }

    private static HealthFinding? Signal(DeviceStatus status, TimeSpan after)
    {
        var input = status[Names.Input] is { } known ? $" on {known}" : "";
        return status[Names.Signal] == Value.Absent ? new HealthFinding(Severity.Fault, $"has no signal{input}", after)
            : status[Names.OutOfRange]?.Text == "yes"
                ? new HealthFinding(Severity.Fault, $"has a signal that is out of range{input}", after)
            : status.SeemsWithoutSignal
                ? new HealthFinding(
                    Severity.Warning,
                    $"seems to have no signal{input}: it refuses what needs one",
                    after
                )
            : status[Names.Signal] is null
            && status.Settings.Values.Any(setting => setting.State == SettingState.Pending)
                ? HealthFinding.Unknown
            : null;
    }

    private static HealthFinding? Diagnosis(Value? diagnosis) =>
        diagnosis?.Text switch
        {
            null => HealthFinding.Unknown,
            Names.NoFault => null,
            var text => new HealthFinding(
                text.Split(", ").All(part => part.EndsWith("warning", StringComparison.Ordinal))
                    ? Severity.Warning
                    : Severity.Fault,
                $"reports {text}"
            ),
        };

    private static HealthFinding? Temperature(decimal? degrees, Thresholds limits, Severity? open) =>
        degrees switch
        {
            null => HealthFinding.Unknown,
            _ when degrees >= limits.TemperatureFault - (open == Severity.Fault ? TemperatureBand : 0) => Hot(
                Severity.Fault,
                degrees.Value,
                limits.TemperatureFault
            ),
            _ when degrees >= limits.TemperatureWarning - (open is null ? 0 : TemperatureBand) => Hot(
                Severity.Warning,
                degrees.Value,
                limits.TemperatureWarning
            ),
            _ => null,
        };

    private static HealthFinding Hot(Severity severity, decimal degrees, decimal limit) =>
        new(
            severity,
            $"takes in air at {Value.Of(degrees)} °C, against a limit of {Value.Of(limit)} °C; check its filter and the room's cooling"
        );

    private static HealthFinding? Lamp(decimal? hours, int limit, Thresholds limits) =>
        hours is null ? HealthFinding.Unknown
        : hours * 100 < (decimal)limit * limits.LampWarningPercent ? null
        : new HealthFinding(
            hours >= limit ? Severity.Fault : Severity.Warning,
            $"has {Value.Of(hours.Value)} lamp hours, against a limit of {limit}"
        );

    private static HealthFinding? Drift(DeviceStatus status) =>
        status
            .Settings.Where(setting => setting.Value.State == SettingState.Drifted)
            .OrderBy(setting => setting.Key, StringComparer.Ordinal)
            .ToList()
            is { Count: > 0 } drifted
            ? new HealthFinding(
                Severity.Warning,
                $"has drifted. {Outcome.Describe(drifted.Select(setting => (setting.Key, setting.Value)))}"
            )
            : null;
}
