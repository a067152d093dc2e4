using FleetControl.Domain.Devices;
using FleetControl.Domain.Health;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Text;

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

    /// <summary>It is online, but whether it is well is not known.</summary>
    Unknown,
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
        reasons.AddRange(DescribeWhatIsUnknown(device));
        if (unfinished.Count > 0)
        {
            reasons.Add(Outcome.Describe(unfinished));
        }

        return (worst, reasons.Count == 0 ? null : device.WithInputTitles(string.Join("; ", reasons)));
    }

    /// <summary>The trouble stands for all the readings that it spoils, and is said once.</summary>
    private static IEnumerable<string> DescribeWhatIsUnknown(DeviceDto device)
    {
        if (device.Trouble is not { } trouble)
        {
            var namesByReason = device.Unknown.GroupBy(reading => reading.Value, reading => reading.Key);
            return namesByReason.Select(names => $"{Wording.AllOf(names)} unknown: {names.Key}");
        }

        var otherReasons = device.Alerts.Concat(device.Settings.Values.Select(setting => setting.Reason));
        var isSaid = otherReasons.Any(reason => reason?.EndsWith(trouble, StringComparison.Ordinal) == true);
        return isSaid ? [] : [trouble];
    }

    private static DeviceSummaryState StateOf(HealthState health) =>
        health switch
        {
            HealthState.Fault => DeviceSummaryState.Fault,
            HealthState.Warning => DeviceSummaryState.Warning,
            HealthState.Unknown => DeviceSummaryState.Unknown,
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
