namespace FleetControl.Web.Contracts;

/// <summary>A device in one word, worst first.</summary>
internal enum Overall
{
    Offline,
    Fault,
    Rejected,
    Blocked,
    Drifted,
    Warning,
    Held,
    Connecting,
    Pending,
    Ok,
}

internal static class DeviceSummary
{
    public static (Overall State, string? Reason) Summarize(this DeviceDto device)
    {
        if (!device.Online)
        {
            return device.Reason == DeviceDto.Connecting
                ? (Overall.Connecting, null)
                : (Overall.Offline, device.Reason);
        }

        var open = device
            .Settings.Where(setting => setting.Value is { State: not SettingState.Applied, WaitsForPower: false })
            .ToList();
        var health = device.Health switch
        {
            HealthState.Fault => Overall.Fault,
            HealthState.Warning => Overall.Warning,
            _ => Overall.Ok,
        };
        var reasons =
            open.Count == 0
                ? device.Alerts
                :
                [
                    .. device.Alerts,
                    Outcome.Describe(
                        open.Select(setting =>
                            (setting.Key, new SettingStatus(setting.Value.State, setting.Value.Reason))
                        )
                    ),
                ];
        return device.Held
            ? (Overall.Held, Reasons.Held)
            : (
                open.Select(setting => Of(setting.Value.State)).Append(health).Min(),
                reasons.Count == 0 ? null : string.Join("; ", reasons)
            );
    }

    private static Overall Of(SettingState state) =>
        state switch
        {
            SettingState.Rejected => Overall.Rejected,
            SettingState.Blocked => Overall.Blocked,
            SettingState.Drifted => Overall.Drifted,
            _ => Overall.Pending,
        };
}
