using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>
/// What is wrong with a device by its status alone, with a job by its last run, or with the venue. Null is "nothing".
/// </summary>
internal static class HealthRules
{
    /// <summary>A temperature must fall this far below a limit to count as back under it.</summary>
    private const decimal TemperatureHysteresis = 2;

    /// <summary>How long a device gives no good answer, at the least, before that is an alert.</summary>
    private static readonly TimeSpan MinTroubleDuration = TimeSpan.FromMinutes(1);

    public static ImmutableArray<AlertKind> DeviceKinds { get; } =
    [.. Enum.GetValues<AlertKind>().Where(kind => kind is not (AlertKind.Job or AlertKind.Venue or AlertKind.Node))];

    /// <summary>
    /// A hold stops writes, and does not make heat, a fault or a swap harmless. A held device may be unplugged, though.
    /// </summary>
    public static bool IsEndedByHold(AlertKind kind, DeviceStatus status)
    {
        if (!status.Desired.Hold.IsHeld || kind == AlertKind.Identity)
        {
            return false;
        }

        return kind is not (AlertKind.Temperature or AlertKind.Fault) || status.Presence == Presence.Offline;
    }

    /// <param name="openSeverity">The severity of this kind's open alert.</param>
    public static HealthFinding? EvaluateDevice(
        AlertKind kind,
        DeviceSpec device,
        DeviceStatus status,
        Thresholds venueThresholds,
        Severity? openSeverity
    )
    {
        if (IsEndedByHold(kind, status))
        {
            return null;
        }

        if (kind == AlertKind.Identity)
        {
            return IdentityAlerts.Evaluate(status);
        }

        var needsReadings = kind is not (AlertKind.Offline or AlertKind.Auth);
        if (status.Presence == Presence.Unknown || (needsReadings && status.Presence == Presence.Offline))
        {
            return HealthFinding.Unknown;
        }

        var thresholds = venueThresholds.For(device.Profile);
        return kind switch
        {
            AlertKind.Offline => EvaluateConnection(status.Failure, thresholds) ?? EvaluateAnswers(device, status),
            AlertKind.Auth => EvaluateLogin(status.Failure),
            AlertKind.Fault => EvaluateFault(device, status),
            AlertKind.Temperature => EvaluateTemperature(status[Names.Temperature]?.Number, thresholds, openSeverity),
            AlertKind.LampHours => EvaluateLamp(
                status.LampHours,
                venueThresholds.GetLampLimit(device.Profile),
                thresholds
            ),
            AlertKind.NoSignal => EvaluateSignal(device, status, thresholds.NoSignalAfter),
            _ => EvaluateDrift(status),
        };
    }

    public static HealthFinding? EvaluateJob(JobRecord? lastRun) =>
        lastRun?.State switch
        {
            JobState.Partial => new HealthFinding(
                Severity.Warning,
                $"did not finish well in run {lastRun.Id}: {lastRun.Note}"
            ),
            JobState.Missed => new HealthFinding(Severity.Fault, $"was missed: {lastRun.Note}"),

            // A start that a wrong clock made look missed turns into a skipped one.
            JobState.Done or JobState.Skipped => null,
            _ => HealthFinding.Unknown,
        };

    public static HealthFinding? EvaluateVenue(ImmutableArray<Problem> problems)
    {
        if (problems.IsEmpty)
        {
            return null;
        }

        var count = Wording.Count(problems.Length, "problem");
        var first = Wording.Printable(problems[0].ToString()).TrimEnd('.');
        return new HealthFinding(
            Severity.Warning,
            $"runs on its last good files, as the present ones have {count}. {first}"
        );
    }

    public static bool IsSignalOutOfRange(DeviceStatus status) => status[Names.OutOfRange]?.Text == "yes";

    private static HealthFinding? EvaluateConnection(DeviceReply.Failed? failure, Thresholds thresholds)
    {
        if (failure is null || failure.Kind == FailureKind.WrongPassword)
        {
            return null;
        }

        return new HealthFinding(Severity.Fault, $"is offline: {failure.Reason}", thresholds.OfflineAfter);
    }

    /// <summary>Someone may have used the remote, after which a projector can refuse everything for a while.</summary>
    private static HealthFinding? EvaluateAnswers(DeviceSpec device, DeviceStatus status)
    {
        if (status.Trouble is not { IsLasting: true, IsFault: false } trouble)
        {
            return null;
        }

        var timing = device.Profile.Timing;
        var raiseAfter = new[] { timing.WarmUp, timing.CoolDown, MinTroubleDuration }.Max();
        return new HealthFinding(Severity.Warning, $"cannot be checked: {trouble.Reason}", raiseAfter);
    }

    private static HealthFinding? EvaluateFault(DeviceSpec device, DeviceStatus status)
    {
        if (status.Trouble is { IsLasting: true, IsFault: true } trouble)
        {
            return new HealthFinding(Severity.Fault, $"has a fault: {trouble.Reason}");
        }

        // Without a self-diagnosis to wait for, good answers are all that can end the alert.
        var hasDiagnosis = device.Profile.Find(Names.Diagnosis) is { Read: not null };
        if (!hasDiagnosis && status.Trouble is null)
        {
            return null;
        }

        return EvaluateDiagnosis(status[Names.Diagnosis]);
    }

    private static HealthFinding? EvaluateLogin(DeviceReply.Failed? failure)
    {
        if (failure is null)
        {
            return null;
        }

        if (failure.Kind != FailureKind.WrongPassword)
        {
            return HealthFinding.Unknown;
        }

        return new HealthFinding(Severity.Fault, $"refuses the login: {failure.Reason}");
    }

    private static HealthFinding? EvaluateDiagnosis(Value? diagnosis)
    {
        if (diagnosis?.Text is not { } text)
        {
            return HealthFinding.Unknown;
        }

        if (text == Names.NoFault)
        {
            return null;
        }

        var hasOnlyWarnings = text.Split(", ").All(IsWarning);
        var severity = hasOnlyWarnings ? Severity.Warning : Severity.Fault;
        return new HealthFinding(severity, $"reports {text}");
    }

    /// <summary>As in "filter warning" or "clock battery warning (H001)".</summary>
    private static bool IsWarning(string item) => item.Split(" (")[0].EndsWith("warning", StringComparison.Ordinal);

    private static HealthFinding? EvaluateTemperature(decimal? reading, Thresholds thresholds, Severity? openSeverity)
    {
        if (reading is not { } degrees)
        {
            return HealthFinding.Unknown;
        }

        var faultHysteresis = openSeverity == Severity.Fault ? TemperatureHysteresis : 0;
        if (degrees >= thresholds.TemperatureFault - faultHysteresis)
        {
            return new HealthFinding(Severity.Fault, DescribeHeat(degrees, thresholds.TemperatureFault));
        }

        var warningHysteresis = openSeverity is null ? 0 : TemperatureHysteresis;
        if (degrees >= thresholds.TemperatureWarning - warningHysteresis)
        {
            return new HealthFinding(Severity.Warning, DescribeHeat(degrees, thresholds.TemperatureWarning));
        }

        return null;
    }

    private static string DescribeHeat(decimal degrees, decimal limit) =>
        $"takes in air at {Value.Of(degrees)} °C, against a limit of {Value.Of(limit)} °C; "
        + "check its filter and the room's cooling";

    private static HealthFinding? EvaluateLamp(decimal? reading, int limit, Thresholds thresholds)
    {
        if (reading is not { } hours)
        {
            return HealthFinding.Unknown;
        }

        var warningHours = (decimal)limit * thresholds.LampWarningPercent / 100;
        if (hours < warningHours)
        {
            return null;
        }

        var severity = hours >= limit ? Severity.Fault : Severity.Warning;
        return new HealthFinding(severity, $"has {Value.Of(hours)} lamp hours, against a limit of {limit}");
    }

    private static HealthFinding? EvaluateSignal(DeviceSpec device, DeviceStatus status, TimeSpan raiseAfter)
    {
        if (!IsMeantToShowInput(device, status))
        {
            return null;
        }

        var onInput = status[Names.Input] is { } input ? $" on {input}" : "";
        if (status[Names.Signal] == Value.Absent)
        {
            return new HealthFinding(Severity.Fault, $"has no signal{onInput}", raiseAfter);
        }

        if (IsSignalOutOfRange(status))
        {
            return new HealthFinding(Severity.Fault, $"has a signal that is out of range{onInput}", raiseAfter);
        }

        if (status.SeemsWithoutSignal)
        {
            var message = $"seems to have no signal{onInput}: it refuses what needs one";
            return new HealthFinding(Severity.Warning, message, raiseAfter);
        }

        var isTooEarlyToKnow =
            status[Names.Signal] is null
            && status.Settings.Values.Any(setting => setting.State == SettingState.Pending);
        return isTooEarlyToKnow ? HealthFinding.Unknown : null;
    }

    /// <summary>Someone has asked for a picture, and nothing that they asked for hides the input.</summary>
    private static bool IsMeantToShowInput(DeviceSpec device, DeviceStatus status)
    {
        var desired = status.Desired;
        var isPictureAskedFor =
            desired.ValueOf(Names.Power) == Value.On
            || desired.ValueOf(Names.Input) is not null
            || desired.ValueOf(Names.Shutter) == Value.Open;
        if (!isPictureAskedFor || desired.ValueOf(Names.Power) == Value.Off)
        {
            return false;
        }

        var isOn = status[Names.Power] == Value.On || device.Profile.Find(Names.Power) is null;
        var shutter = desired.ValueOf(Names.Shutter) ?? status[Names.Shutter];
        var showsTestPattern = status[Names.TestPattern] is { } pattern && pattern != Value.Off;
        return isOn && shutter != Value.Closed && !showsTestPattern;
    }

    private static HealthFinding? EvaluateDrift(DeviceStatus status)
    {
        var drifted = status
            .Settings.Where(setting => setting.Value.State == SettingState.Drifted)
            .OrderBy(setting => setting.Key, StringComparer.Ordinal)
            .ToList();
        if (drifted.Count == 0)
        {
            return null;
        }

        var details = Outcome.Describe(drifted.Select(setting => (setting.Key, setting.Value)));
        return new HealthFinding(Severity.Warning, $"has drifted. {details}");
    }
}
