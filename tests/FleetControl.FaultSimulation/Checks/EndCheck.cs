using FleetControl.Domain.Devices;
using FleetControl.Domain.Planning;
using FleetControl.Domain.Runs;
using FleetControl.FaultSimulation.World;
using FleetControl.Simulator;

namespace FleetControl.FaultSimulation.Checks;

/// <summary>Promise 2: once all is mended, each device comes to its desired state, and is then left alone.</summary>
internal sealed class EndCheck(Site site, Wishes wishes, Witness witness)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    /// <summary>Long enough for every desired setting to be polled.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(14);

    private static readonly TimeSpan MaxSettleTime = TimeSpan.FromMinutes(4);

    public async Task CheckAsync()
    {
        int writeCount;
        int runCount;

        // After the clock has gone back, the job's one scheduled start can fall in the quiet time.
        do
        {
            await SettleAsync();
            writeCount = witness.Writes.Count;
            runCount = CountRuns();
            await site.Loop.RunForAsync(QuietTime);
        } while (CountRuns() != runCount);

        site.Story.Check(Tally.Promise2NoMoreWrites, witness.Writes.Count == writeCount, () =>
            $"{witness.Writes[^1]} after all had settled"
        );
    }

    private async Task SettleAsync()
    {
        var deadline = site.Now + MaxSettleTime;
        await site.Loop.RunForAsync(QuietTime);
        while (FindShortfall() is not null && site.Now < deadline)
        {
            await site.Loop.RunForAsync(Interval);
        }

        var shortfall = FindShortfall();
        site.Story.Check(Tally.Promise2Converges, shortfall is null, () => shortfall!);
    }

    private int CountRuns() => site.Server?.View.Runs.Count() ?? 0;

    private string? FindShortfall()
    {
        if (site.Server is not { } server)
        {
            return "no server is running";
        }

        if (
            server.View.Runs.Where(run => run.State == RunState.Running).MinBy(run => run.Id, StringComparer.Ordinal) is
            { } open
        )
        {
            var pending = open.Devices.Where(row => row.State == OutcomeState.Pending);
            var reasons = pending.Select(row => $"{row.Id}: {row.Reason}");
            return $"run {open.Id} ({open.Title}) does not end. {string.Join("; ", reasons)}";
        }

        return site
            .Room.Devices.Select(device => FindShortfall(device, server.View[device.Id]))
            .FirstOrDefault(found => found is not null);
    }

    private string? FindShortfall(SimulatedDevice device, DeviceStatus status)
    {
        if (status.Presence != Presence.Online || device.GetPanelValue("power") is "warming" or "cooling")
        {
            return $"{device.Id} is {status.Presence}, with power {device.GetPanelValue("power")}";
        }

        foreach (var (setting, shown) in status.Settings)
        {
            if (IsStillToCome(device, status, setting, shown))
            {
                return $"{device.Id} {setting} stays {shown.State}: {shown.Reason}";
            }
        }

        return Wire.SettingsOf(device)
            .Where(setting => !IsAsWished(device, setting) && !IsExcused(device, status, setting))
            .Select(setting => $"{device.Id} ends with {setting}={device.GetPanelValue(setting)}")
            .FirstOrDefault();
    }

    private static bool IsStillToCome(
        SimulatedDevice device,
        DeviceStatus status,
        string setting,
        SettingStatus shown
    ) =>
        !status.Desired.Hold.IsHeld
        && shown.State is SettingState.Pending or SettingState.Blocked
        && CanTake(device, setting);

    /// <summary>From the manuals: nothing is set in standby, nor an F300's picture behind its shutter.</summary>
    private static bool CanTake(SimulatedDevice device, string setting)
    {
        if (setting == "power")
        {
            return true;
        }

        var isBehindShutter =
            device.Model == Hall.F300 && setting == "contrast" && device.GetPanelValue("shutter") == "closed";
        return device.GetPanelValue("power") == "on" && !isBehindShutter;
    }

    private bool IsAsWished(SimulatedDevice device, string setting) =>
        wishes.FindAcknowledged(device.Id, setting, site.Now) is null
        || wishes
            .InForce(device.Id, setting, site.Now)
            .Exists(wish => wish.MayBeUndone || wish.Value == device.GetPanelValue(setting));

    private bool IsExcused(SimulatedDevice device, DeviceStatus status, string setting)
    {
        var isReportedDrift =
            device.Id != Hall.EnforcedDevice && wishes.WasTouched(device.Id, setting) && status.IsLeftAlone(setting);

        // A change at the panel between a write and its read-back looks like a value that was not taken.
        var isReportedNotTaken =
            wishes.WasTouched(device.Id, setting)
            && status.Settings.GetValueOrDefault(setting)?.State == SettingState.Rejected
            && status[setting]?.Text == device.GetPanelValue(setting);
        return isReportedDrift || isReportedNotTaken || wishes.MayBeHeld(device.Id) || !CanTake(device, setting);
    }
}
