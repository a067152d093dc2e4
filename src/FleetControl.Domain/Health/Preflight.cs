using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <param name="Kind">offline, auth, held, fault, no-signal or blocked.</param>
internal sealed record PreflightProblem(string Device, string Kind, string Reason);

/// <summary>What would stop a scene on one device, going by a fresh status.</summary>
internal static class Preflight
{
    public static ImmutableArray<string> Reads(Profile profile) =>
        [
            Names.Power,
            Names.Input,
            profile.SignalWitness?.Name ?? Names.Signal,
            Names.OutOfRange,
            Names.Diagnosis,
            Names.Shutter,
            Names.Freeze,
            Names.Temperature,
        ];

    public static IEnumerable<PreflightProblem> Check(
        DeviceSpec device,
        DeviceStatus status,
        ChangePart order,
        Thresholds thresholds
    )
    {
        if (status.Presence != Presence.Online)
        {
            return
            [
                new PreflightProblem(
                    device.Id,
                    status.Failure?.Kind == FailureKind.WrongPassword ? "auth" : "offline",
                    status.Failure?.Reason ?? "it has not answered yet"
                ),
            ];
        }

        var free = status with { Desired = status.Desired with { Hold = DesiredState.None.Hold } };
        var faults = ((AlertKind[])[AlertKind.Fault, AlertKind.Temperature])
            .Select(kind => HealthRules.Judge(kind, device, free, thresholds, null))
            .Where(finding => finding?.Severity == Severity.Fault);
        var lacksSignal =
            Shows(order, status)
            && IsOnScenesInput(order, status)
            && (
                status[Names.Signal] == Value.Absent
                || status[Names.OutOfRange]?.Text == "yes"
                || status.SeemsWithoutSignal
            );
        var rehearsed = lacksSignal ? Outcome.Applied : PlanPreview.Of(device, free, order).Outcome;

        // A rehearsal's device accepts everything, and this one has already turned these very values down.
        var rejected = status
            .Settings.Where(setting =>
                setting.Value.State == SettingState.Rejected
                && order.Settings.GetValueOrDefault(setting.Key) == status.Desired.ValueOf(setting.Key)
            )
            .ToList();
        rehearsed =
            rejected.Count > 0 && rehearsed.State == OutcomeState.Applied
                ? new Outcome(
                    OutcomeState.Rejected,
                    Outcome.Describe(rejected.Select(setting => (setting.Key, setting.Value)))
                )
                : rehearsed;
        PreflightProblem?[] found =
        [
            status.Desired.Hold.IsHeld ? new PreflightProblem(device.Id, "held", Reasons.Held) : null,
            .. faults.Select(fault => new PreflightProblem(device.Id, "fault", $"it {fault!.Message}")),
            lacksSignal
                ? new PreflightProblem(
                    device.Id,
                    "no-signal",
                    $"no usable signal{(status[Names.Input] is { } input ? $" on {input}" : "")}"
                )
                : null,
            rehearsed.State is OutcomeState.Blocked or OutcomeState.Rejected
                ? new PreflightProblem(device.Id, "blocked", rehearsed.Reason!)
                : null,
        ];
        return found.OfType<PreflightProblem>();
    }

    /// <summary>A signal can only be seen on the input that a running device is on.</summary>
    public static bool IsSignalUnchecked(DeviceSpec device, DeviceStatus status, ChangePart order) =>
        status.Presence == Presence.Online
        && Shows(order, status)
        && (
            !IsOnScenesInput(order, status)
            || (status[device.Profile.SignalWitness?.Name ?? Names.Signal] is null && !status.SeemsWithoutSignal)
        );

    private static bool Shows(ChangePart order, DeviceStatus status) =>
        (Final(order, status, Names.Power) ?? Value.On) != Value.Off
        && Final(order, status, Names.Shutter) != Value.Closed
        && (Final(order, status, Names.TestPattern) ?? Value.Off) == Value.Off;

    private static bool IsOnScenesInput(ChangePart order, DeviceStatus status) =>
        Final(order, status, Names.Input) == status[Names.Input];

    private static Value? Final(ChangePart order, DeviceStatus status, string name) =>
        order.Settings.GetValueOrDefault(name) ?? status[name];
}
