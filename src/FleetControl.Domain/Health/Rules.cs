namespace FleetControl.Domain.Health;

/// <param name="RaiseAfter">How long it must last before it is an alert.</param>
internal sealed record Finding(Severity Severity, string Message, TimeSpan RaiseAfter = default)
{
    /// <summary>It cannot be told just now, so an open alert stays, and none is raised.</summary>
    public static Finding Unknown { get; } = new(Severity.Warning, "");
}

/// <summary>What is wrong with a device, by its status alone. Null is "nothing".</summary>
internal static class Rules
{
    /// <summary>A temperature must fall this far below a limit to count as back under it.</summary>
    private const decimal TemperatureBand = 2;

    public static ImmutableArray<AlertKind> DeviceKinds { get; } =
    [.. Enum.GetValues<AlertKind>().Where(kind => kind != AlertKind.Job)];

    /// <param name="open">The severity of this kind's open alert.</param>
    public static Finding? Judge(
        AlertKind kind,
        DeviceSpec device,
        DeviceStatus status,
        Thresholds venue,
        Severity? open
    )
    {
        var limits = venue.For(device.Profile);
        var isAuth = status.Failure?.Kind == Failure.WrongPassword;
        return kind switch
        {
            _ when status.Desired.Hold.IsHeld => null,
            _ when status.Presence == Presence.Unknown => Finding.Unknown,
            AlertKind.Offline => status.Failure is { } failure && !isAuth
                ? new Finding(Severity.Fault, $"is offline: {failure.Reason}", limits.OfflineAfter)
                : null,
            AlertKind.Auth when status.Failure is not null => isAuth
                ? new Finding(Severity.Fault, $"refuses the login: {status.Failure.Reason}")
                : Finding.Unknown,
            AlertKind.Auth => null,
            _ when status.Presence == Presence.Offline => Finding.Unknown,
            AlertKind.Fault => Diagnosis(status[Names.Diagnosis]),
            AlertKind.Temperature => Temperature(status[Names.Temperature]?.Number, limits, open),
            AlertKind.LampHours => Lamp(status.LampHours, venue.LampLimit(device.Profile), limits),
            AlertKind.NoSignal => IsMeantToShow(device, status) ? Signal(status, limits.NoSignalAfter) : null,
            _ => Drift(status),
        };
    }

    public static Finding? Judge(JobRecord? last) =>
        last?.State switch
        {
            JobState.Partial => new Finding(Severity.Warning, $"did not finish well in run {last.Id}: {last.Note}"),
            JobState.Missed => new Finding(Severity.Fault, $"was missed: {last.Note}"),
            JobState.Done => null,
            _ => Finding.Unknown,
        };

    /// <summary>Someone has asked for a picture, and nothing that they asked for hides the input.</summary>
    private static bool IsMeantToShow(DeviceSpec device, DeviceStatus status)
    {
        var desired = status.Desired;
        var isAskedFor =
            desired.Wanted(Names.Power) == Value.On
            || desired.Wanted(Names.Input) is not null
            || desired.Wanted(Names.Shutter) == Value.Open;
        return isAskedFor
            && desired.Wanted(Names.Power) != Value.Off
            && (status[Names.Power] == Value.On || device.Profile.Find(Names.Power) is null)
            && (desired.Wanted(Names.Shutter) ?? status[Names.Shutter]) != Value.Closed
            && (status[Names.TestPattern] ?? Value.Off) == Value.Off;
    }

    private static Finding? Signal(DeviceStatus status, TimeSpan after)
    {
        var input = status[Names.Input] is { } known ? $" on {known}" : "";
        return status[Names.Signal] == Value.Absent ? new Finding(Severity.Fault, $"has no signal{input}", after)
            : status[Names.OutOfRange]?.Text == "yes"
                ? new Finding(Severity.Fault, $"has a signal that is out of range{input}", after)
            : status.SeemsWithoutSignal
                ? new Finding(Severity.Warning, $"seems to have no signal{input}: it refuses what needs one", after)
            : status[Names.Signal] is null
            && status.Settings.Values.Any(setting => setting.State == SettingState.Pending)
                ? Finding.Unknown
            : null;
    }

    private static Finding? Diagnosis(Value? diagnosis) =>
        diagnosis?.Text switch
        {
            null => Finding.Unknown,
            Names.NoFault => null,
            var text => new Finding(
                text.Split(", ").All(part => part.EndsWith("warning", StringComparison.Ordinal))
                    ? Severity.Warning
                    : Severity.Fault,
                $"reports {text}"
            ),
        };

    private static Finding? Temperature(decimal? degrees, Thresholds limits, Severity? open) =>
        degrees switch
        {
            null => Finding.Unknown,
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

    private static Finding Hot(Severity severity, decimal degrees, decimal limit) =>
        new(
            severity,
            $"takes in air at {Value.Of(degrees)} °C, against a limit of {Value.Of(limit)} °C; check its filter and the room's cooling"
        );

    private static Finding? Lamp(decimal? hours, int limit, Thresholds limits) =>
        hours is null ? Finding.Unknown
        : hours * 100 < (decimal)limit * limits.LampWarningPercent ? null
        : new Finding(
            hours >= limit ? Severity.Fault : Severity.Warning,
            $"has {Value.Of(hours.Value)} lamp hours, against a limit of {limit}"
        );

    private static Finding? Drift(DeviceStatus status) =>
        status
            .Settings.Where(setting => setting.Value.State == SettingState.Drifted)
            .OrderBy(setting => setting.Key, StringComparer.Ordinal)
            .ToList()
            is { Count: > 0 } drifted
            ? new Finding(
                Severity.Warning,
                $"has drifted. {Outcome.Describe(drifted.Select(setting => (setting.Key, setting.Value)))}"
            )
            : null;
}
