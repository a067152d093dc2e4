using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;

namespace FleetControl.Contracts;

/// <summary>A device in one word, worst first.</summary>
internal enum DeviceSummaryState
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
    public static (DeviceSummaryState State, string? Reason) Summarize(this DeviceDto device)
    {
        if (!device.Online)
        {
            return device.Reason == DeviceDto.Connecting
                ? (DeviceSummaryState.Connecting, null)
                : (DeviceSummaryState.Offline, device.Reason);
        }

        var open = device
            .Settings.Where(setting => setting.Value is { State: not SettingState.Applied, WaitsForPower: false })
            .ToList();
        var health = device.Health switch
        {
            HealthState.Fault => DeviceSummaryState.Fault,
            HealthState.Warning => DeviceSummaryState.Warning,
            _ => DeviceSummaryState.Ok,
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
            ? (DeviceSummaryState.Held, Reasons.Held)
            : (
                open.Select(setting => Of(setting.Value.State)).Append(health).Min(),
                reasons.Count == 0 ? null : string.Join("; ", reasons)
            );
    }

    private static DeviceSummaryState Of(SettingState state) =>
        state switch
        {
            SettingState.Rejected => DeviceSummaryState.Rejected,
            SettingState.Blocked => DeviceSummaryState.Blocked,
            SettingState.Drifted => DeviceSummaryState.Drifted,
            _ => DeviceSummaryState.Pending,
        };
}
