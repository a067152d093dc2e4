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

/// <summary>Sums a device up in one word and one reason, alike for the command line and the console.</summary>
internal static class DeviceSummary
{
    public static (DeviceSummaryState State, string? Reason) Summarize(this DeviceDto device)
    {
        if (!device.Online && device.Reason == DeviceDto.Connecting)
        {
            return (DeviceSummaryState.Connecting, null);
        }

        if (!device.Online)
        {
            return (DeviceSummaryState.Offline, device.Reason);
        }

        if (device is { Held: true, Health: HealthState.Fault or HealthState.Warning })
        {
            return (StateOf(device.Health), string.Join("; ", device.Alerts.Append(Reasons.Held)));
        }

        if (device.Held)
        {
            return (DeviceSummaryState.Held, Reasons.Held);
        }

        var unfinished = device
            .Settings.Where(setting => setting.Value is { State: not SettingState.Applied, WaitsForPower: false })
            .Select(setting =>
                (Name: setting.Key, Status: new SettingStatus(setting.Value.State, setting.Value.Reason))
            )
            .ToList();
        var worst = unfinished.Select(setting => StateOf(setting.Status.State)).Append(StateOf(device.Health)).Min();

        var reasons = device.Alerts.ToList();
        if (unfinished.Count > 0)
        {
            reasons.Add(Outcome.Describe(unfinished));
        }

        return (worst, reasons.Count == 0 ? null : string.Join("; ", reasons));
    }

    private static DeviceSummaryState StateOf(HealthState health) =>
        health switch
        {
            HealthState.Fault => DeviceSummaryState.Fault,
            HealthState.Warning => DeviceSummaryState.Warning,
            _ => DeviceSummaryState.Ok,
        };

    private static DeviceSummaryState StateOf(SettingState state) =>
        state switch
        {
            SettingState.Rejected => DeviceSummaryState.Rejected,
            SettingState.Blocked => DeviceSummaryState.Blocked,
            SettingState.Drifted => DeviceSummaryState.Drifted,
            _ => DeviceSummaryState.Pending,
        };
}
