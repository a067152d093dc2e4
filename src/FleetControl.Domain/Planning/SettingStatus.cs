namespace FleetControl.Domain.Planning;

/// <summary>How one setting of a device compares with its desired value.</summary>
internal enum SettingState
{
    /// <summary>The device has the desired value.</summary>
    Applied,

    /// <summary>The desired value is on its way.</summary>
    Pending,

    /// <summary>Something is in the way. The setting is applied once that has gone.</summary>
    Blocked,

    /// <summary>The device does not take the value.</summary>
    Rejected,

    /// <summary>It was applied, and has since been changed at the device.</summary>
    Drifted,
}

/// <summary>The state of one setting, with the reason that is shown for it.</summary>
/// <param name="IsDormant">It waits only because power is meant to be off, which is no cause for alarm.</param>
internal sealed record SettingStatus(SettingState State, string? Reason = null, bool IsDormant = false)
{
    public static SettingStatus Applied { get; } = new(SettingState.Applied);

    /// <summary>It is not applied, is not on its way, and is not just dormant.</summary>
    public bool FallsShort => State is not (SettingState.Applied or SettingState.Pending) && !IsDormant;

    public static SettingStatus Pending(string reason) => new(SettingState.Pending, reason);

    public static SettingStatus Blocked(string reason) => new(SettingState.Blocked, reason);
}
