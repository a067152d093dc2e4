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

    public static SettingStatus Pending(string reason) => new(SettingState.Pending, reason);

    public static SettingStatus Blocked(string reason) => new(SettingState.Blocked, reason);
}

/// <param name="Next">What to send now, if anything.</param>
/// <param name="WakeAt">When the plan changes by time alone.</param>
internal sealed record Plan(Step? Next, ImmutableDictionary<string, SettingStatus> Settings, DateTimeOffset? WakeAt)
{
    public bool IsAtRest => Next is null && Settings.Values.All(setting => setting.State != SettingState.Pending);
}
