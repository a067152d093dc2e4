namespace FleetControl.Domain.Health;

/// <param name="Kind">offline, auth, held, fault, no-signal or blocked.</param>
internal sealed record Hindrance(string Device, string Kind, string Reason);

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

    public static IEnumerable<Hindrance> Check(
        DeviceSpec device,
        DeviceStatus status,
        Order order,
        Thresholds thresholds
    )
    {
        if (status.Presence != Presence.Online)
        {
            return
            [
                new Hindrance(
                    device.Id,
                    status.Failure?.Kind == Failure.WrongPassword ? "auth" : "offline",
                    status.Failure?.Reason ?? "it has not answered yet"
                ),
            ];
        }

        var free = status with { Desired = status.Desired with { Hold = Intent.None.Hold } };
        var faults = ((AlertKind[])[AlertKind.Fault, AlertKind.Temperature])
            .Select(kind => Rules.Judge(kind, device, free, thresholds, null))
            .Where(finding => finding?.Severity == Severity.Fault);
        var lacksSignal =
            Shows(order, status)
            && IsOnScenesInput(order, status)
            && (
                status[Names.Signal] == Value.Absent
                || status[Names.OutOfRange]?.Text == "yes"
                || status.SeemsWithoutSignal
            );
        var rehearsed = lacksSignal ? Outcome.Applied : Rehearsal.Of(device, free, order).Outcome;

        // A rehearsal's device accepts everything, and this one has already turned these very values down.
        var rejected = status
            .Settings.Where(setting =>
                setting.Value.State == SettingState.Rejected
                && order.Settings.GetValueOrDefault(setting.Key) == status.Desired.Wanted(setting.Key)
            )
            .ToList();
        rehearsed =
            rejected.Count > 0 && rehearsed.State == OutcomeState.Applied
                ? new Outcome(
                    OutcomeState.Rejected,
                    Outcome.Describe(rejected.Select(setting => (setting.Key, setting.Value)))
                )
                : rehearsed;
        Hindrance?[] found =
        [
            status.Desired.Hold.IsHeld ? new Hindrance(device.Id, "held", Reasons.Held) : null,
            .. faults.Select(fault => new Hindrance(device.Id, "fault", $"it {fault!.Message}")),
            lacksSignal
                ? new Hindrance(
                    device.Id,
                    "no-signal",
                    $"no usable signal{(status[Names.Input] is { } input ? $" on {input}" : "")}"
                )
                : null,
            rehearsed.State is OutcomeState.Blocked or OutcomeState.Rejected
                ? new Hindrance(device.Id, "blocked", rehearsed.Reason!)
                : null,
        ];
        return found.OfType<Hindrance>();
    }

    /// <summary>A signal can only be seen on the input that a running device is on.</summary>
    public static bool IsSignalUnchecked(DeviceSpec device, DeviceStatus status, Order order) =>
        status.Presence == Presence.Online
        && Shows(order, status)
        && (
            !IsOnScenesInput(order, status)
            || (status[device.Profile.SignalWitness?.Name ?? Names.Signal] is null && !status.SeemsWithoutSignal)
        );

    private static bool Shows(Order order, DeviceStatus status) =>
        (Final(order, status, Names.Power) ?? Value.On) != Value.Off
        && Final(order, status, Names.Shutter) != Value.Closed
        && (Final(order, status, Names.TestPattern) ?? Value.Off) == Value.Off;

    private static bool IsOnScenesInput(Order order, DeviceStatus status) =>
        Final(order, status, Names.Input) == status[Names.Input];

    private static Value? Final(Order order, DeviceStatus status, string name) =>
        order.Settings.GetValueOrDefault(name) ?? status[name];
}
