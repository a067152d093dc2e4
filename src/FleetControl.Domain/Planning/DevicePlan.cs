using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

internal enum SettingState
{
    Applied,
    Pending,
    Blocked,
    Rejected,
    Drifted,
}

/// <param name="IsDormant">It waits only because power is meant to be off, which is no cause for alarm.</param>
internal sealed record SettingStatus(SettingState State, string? Reason = null, bool IsDormant = false)
{
    public static SettingStatus Applied { get; } = new(SettingState.Applied);

    /// <summary>It is not there, and is not on its way.</summary>
    public bool IsShort => State is not (SettingState.Applied or SettingState.Pending) && !IsDormant;

    public static SettingStatus Pending(string reason) => new(SettingState.Pending, reason);

    public static SettingStatus Blocked(string reason) => new(SettingState.Blocked, reason);
}

/// <summary>A reason, from outside the device's tables, not to write a setting yet.</summary>
/// <param name="Until">Null if it is lifted by someone else.</param>
internal sealed record WriteDelay(string Reason, DateTimeOffset? Until = null);

/// <param name="Next">What to send now, if anything.</param>
/// <param name="WakeAt">When the plan changes by time alone.</param>
internal sealed record DevicePlan(PrioritizedRequest? Next, NameMap<SettingStatus> Settings, DateTimeOffset? WakeAt)
{
    /// <summary>The setting whose restraint is all that the device is waiting for.</summary>
    public string? RestrainedOn { get; init; }

    public bool IsAtRest { get; } =
        Next is null && Settings.All(setting => setting.Value.State != SettingState.Pending);
}
