using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;

namespace FleetControl.Domain.Scenes;

/// <summary>One device as it is, in settings that a recall could reproduce.</summary>
/// <param name="FailureReason">Why nothing could be captured, if so.</param>
internal sealed record CapturedSettings(
    ImmutableArray<KeyValuePair<string, Value>> Settings,
    string? FailureReason = null
)
{
    /// <summary>Whether a device is now as its part of a change wants it.</summary>
    public static bool Matches(ChangePart part, DeviceStatus status)
    {
        // One that is rightly off matches, whatever else is asked of it.
        var shouldBeOff = part.Settings.GetValueOrDefault(Names.Power) == Value.Off;
        if (shouldBeOff && status[Names.Power] == Value.Off)
        {
            return true;
        }

        return part.Settings.All(setting => setting.Value is null || status[setting.Key] == setting.Value);
    }

    public static CapturedSettings Capture(DeviceSpec device, DeviceStatus? status, SettingChoice choice)
    {
        if (status?.Presence != Presence.Online)
        {
            return Failed(status?.Failure?.Reason ?? "it did not answer in time");
        }

        var power = status[Names.Power];
        if (power == Value.Warming)
        {
            return Failed("it is warming up; capture again when it is on");
        }

        if (power == Value.Off || power == Value.Cooling)
        {
            return choice.Includes(Names.Power)
                ? new CapturedSettings([KeyValuePair.Create(Names.Power, Value.Off)])
                : Failed("it is off; capture again when it is on");
        }

        var chosen = device.Profile.Settings.Where(setting => choice.Includes(setting.Name)).ToList();
        if (chosen.Count == 0)
        {
            return Failed("it has none of the chosen settings");
        }

        var settings = new List<KeyValuePair<string, Value>>();
        foreach (var setting in chosen)
        {
            if (status[setting.Name] is { } value && CanBeRecalled(setting, value, status))
            {
                settings.Add(KeyValuePair.Create(setting.Name, value));
            }
        }

        return settings.Count == 0 ? Failed("none of its settings could be read") : new CapturedSettings([.. settings]);
    }

    private static CapturedSettings Failed(string reason) => new([], reason);

    private static bool CanBeRecalled(Parameter setting, Value value, DeviceStatus status)
    {
        // What belongs to another input is not part of this picture, and could not be recalled with it.
        var belongsToOtherInput =
            status[Names.Input] is { } input && setting.Write!.Acceptability.IsRefusedWhen(Names.Input, input);
        return setting.Values.Contains(value) && !belongsToOtherInput;
    }
}
