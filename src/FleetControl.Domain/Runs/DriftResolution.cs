using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Planning;

namespace FleetControl.Domain.Runs;

/// <summary>The two answers to drift: keep what the device has, or put the desired value back.</summary>
internal static class DriftResolution
{
    /// <summary>Makes the observed values the desired ones. One that could not be set is no longer kept.</summary>
    /// <param name="isChosen">Says by its name whether a setting is meant.</param>
    public static ImmutableArray<ChangePart> Keep(
        IEnumerable<(DeviceSpec Device, DeviceStatus Status)> devices,
        Func<string, bool> isChosen
    )
    {
        var drafts = new OrderedDictionary<string, ChangePartDraft>();
        foreach (var (device, status) in devices)
        {
            var drifted = status.Settings.Where(setting => setting.Value.State == SettingState.Drifted);
            foreach (var name in drifted.Select(setting => setting.Key).Where(isChosen))
            {
                var draft = GetOrAddDraft(drafts, device.Id);
                if (PowerTransition.FinalValue(status[name]) is { } value && device.Profile.CanSet(name, value))
                {
                    draft.Set(name, value, TimeSpan.Zero);
                }
                else
                {
                    draft.Unset(name);
                }
            }
        }

        return ChangePartDraft.ToParts(drafts);
    }

    /// <summary>Asks again for each desired value that is left alone, also where it cannot be seen just now.</summary>
    /// <param name="isChosen">Says by its name whether a setting is meant.</param>
    public static ImmutableArray<ChangePart> PutBack(IEnumerable<DeviceStatus> statuses, Func<string, bool> isChosen)
    {
        var drafts = new OrderedDictionary<string, ChangePartDraft>();
        foreach (var status in statuses)
        {
            foreach (var (name, desired) in status.Desired.Settings)
            {
                if (desired.Value is { } value && status.IsLeftAlone(name) && isChosen(name))
                {
                    GetOrAddDraft(drafts, status.Id).Set(name, value, TimeSpan.Zero);
                }
            }
        }

        return ChangePartDraft.ToParts(drafts);
    }

    private static ChangePartDraft GetOrAddDraft(OrderedDictionary<string, ChangePartDraft> drafts, string device)
    {
        drafts.TryAdd(device, new ChangePartDraft());
        return drafts[device];
    }
}
