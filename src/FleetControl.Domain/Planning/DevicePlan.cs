using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>The planner's result for one device: its next request, and the status of each desired setting.</summary>
/// <param name="Next">What to send now, if anything.</param>
/// <param name="WakeAt">When the plan changes by time alone.</param>
internal sealed record DevicePlan(PrioritizedRequest? Next, NameMap<SettingStatus> Settings, DateTimeOffset? WakeAt)
{
    /// <summary>The setting whose <see cref="WriteDelay"/> is all that the device is waiting for.</summary>
    public string? OnlyDelayedSetting { get; init; }

    /// <summary>There is nothing to send, and no setting is pending.</summary>
    public bool IsIdle { get; } = Next is null && Settings.All(setting => setting.Value.State != SettingState.Pending);
}
