using System.Globalization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>One thing that would stop a scene on one device.</summary>
/// <param name="Kind">offline, auth, held, identity, fault, unknown, no-signal or blocked.</param>
internal sealed record PreflightProblem(string Device, string Kind, string Reason)
{
    /// <summary>The reason as it is shown, with inputs by name.</summary>
    public string ReasonInWords { get; init; } = Reason;
}

/// <summary>What would stop a scene on one device, going by a fresh status.</summary>
internal static class Preflight
{
    private static readonly ImmutableArray<AlertKind> FaultKinds = [AlertKind.Fault, AlertKind.Temperature];

    /// <summary>The names that must be read afresh before a check.</summary>
    public static ImmutableArray<string> GetNamesToRead(Profile profile) =>
        [
            Names.Power,
            Names.Input,
            GetSignalName(profile),
            Names.OutOfRange,
            Names.Diagnosis,
            Names.Shutter,
            Names.Freeze,
            Names.Temperature,
            Names.SerialNumber,
        ];

    /// <param name="zone">The venue's, in which the end of a hold is given. UTC if there is none.</param>
    public static IEnumerable<PreflightProblem> Check(
        DeviceSpec device,
        DeviceStatus status,
        ChangePart part,
        Thresholds thresholds,
        TimeZoneInfo? zone = null
    )
    {
        var problems = FindHoldAndOtherUnit(status, zone ?? TimeZoneInfo.Utc).ToList();
        if (status.Presence != Presence.Online)
        {
            var kind = status.Failure?.Kind == FailureKind.WrongPassword ? "auth" : "offline";
            return
            [
                new PreflightProblem(device.Id, kind, status.Failure?.Reason ?? "it has not answered yet"),
                .. problems,
            ];
        }

        // Nothing else can be checked on a device that gives no good answer.
        if (status.Trouble is { } trouble)
        {
            var kind = trouble.IsFault ? "fault" : "unknown";
            return [new PreflightProblem(device.Id, kind, trouble.Reason), .. problems];
        }

        // A hold would hide every other problem.
        var unheld = status with { Desired = status.Desired with { Hold = DesiredState.None.Hold } };
        problems.AddRange(FindFaults(device, unheld, thresholds));

        var lacksSignal = LacksSignal(part, status);
        if (lacksSignal)
        {
            var reason = status[Names.Input] is { } input ? $"no usable signal on {input}" : "no usable signal";
            problems.Add(new PreflightProblem(device.Id, "no-signal", reason));
        }

        var preview = lacksSignal ? Outcome.Applied : PlanPreview.Preview(device, unheld, part).Outcome;
        var outcome = WithKnownRejections(preview, part, status);
        if (outcome.State is OutcomeState.Blocked or OutcomeState.Rejected)
        {
            problems.Add(new PreflightProblem(device.Id, "blocked", outcome.Reason!));
        }

        return problems;
    }

    /// <summary>A signal can only be seen on the input that a running device is on.</summary>
    public static bool IsSignalUnchecked(DeviceSpec device, DeviceStatus status, ChangePart part)
    {
        if (status.Presence != Presence.Online || !WillShowInput(part, status))
        {
            return false;
        }

        var isSignalUnknown = status[GetSignalName(device.Profile)] is null && !status.SeemsWithoutSignal;
        return !IsOnSceneInput(part, status) || isSignalUnknown;
    }

    private static string GetSignalName(Profile profile) => profile.SignalWitness?.Name ?? Names.Signal;

    private static IEnumerable<PreflightProblem> FindHoldAndOtherUnit(DeviceStatus status, TimeZoneInfo zone)
    {
        if (status.Desired.Hold is { IsHeld: true } hold)
        {
            yield return new PreflightProblem(status.Id, "held", $"{hold.Describe(FormatTime)}; release it to go on");
        }

        if (IdentityAlerts.Evaluate(status) is { Serial: not null } finding)
        {
            var reason = $"it {finding.Message}; if that is meant, acknowledge its identity alert";
            yield return new PreflightProblem(status.Id, "identity", reason);
        }

        string FormatTime(DateTimeOffset moment) =>
            TimeZoneInfo.ConvertTime(moment, zone).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
    }

    private static IEnumerable<PreflightProblem> FindFaults(
        DeviceSpec device,
        DeviceStatus status,
        Thresholds thresholds
    )
    {
        foreach (var kind in FaultKinds)
        {
            var finding = HealthRules.EvaluateDevice(kind, device, status, thresholds, openSeverity: null);
            if (finding is { Severity: Severity.Fault })
            {
                yield return new PreflightProblem(device.Id, "fault", $"it {finding.Message}");
            }
        }
    }

    private static bool LacksSignal(ChangePart part, DeviceStatus status)
    {
        var isUnusable =
            status[Names.Signal] == Value.Absent || HealthRules.IsSignalOutOfRange(status) || status.SeemsWithoutSignal;
        return isUnusable && WillShowInput(part, status) && IsOnSceneInput(part, status);
    }

    /// <summary>A preview's device accepts everything, and this one may have turned these very values down.</summary>
    private static Outcome WithKnownRejections(Outcome preview, ChangePart part, DeviceStatus status)
    {
        var rejected = status
            .Settings.Where(setting => setting.Value.State == SettingState.Rejected)
            .Where(setting => part.Settings.GetValueOrDefault(setting.Key) == status.Desired.ValueOf(setting.Key))
            .Select(setting => (setting.Key, setting.Value))
            .ToList();
        if (rejected.Count == 0 || preview.State != OutcomeState.Applied)
        {
            return preview;
        }

        return new Outcome(OutcomeState.Rejected, Outcome.Describe(rejected));
    }

    private static bool WillShowInput(ChangePart part, DeviceStatus status)
    {
        var isOff = GetValueAfter(part, status, Names.Power) == Value.Off;
        var isShutterClosed = GetValueAfter(part, status, Names.Shutter) == Value.Closed;
        var showsTestPattern = GetValueAfter(part, status, Names.TestPattern) is { } pattern && pattern != Value.Off;
        return !isOff && !isShutterClosed && !showsTestPattern;
    }

    private static bool IsOnSceneInput(ChangePart part, DeviceStatus status) =>
        GetValueAfter(part, status, Names.Input) == status[Names.Input];

    private static Value? GetValueAfter(ChangePart part, DeviceStatus status, string name) =>
        part.Settings.GetValueOrDefault(name) ?? status[name];
}
