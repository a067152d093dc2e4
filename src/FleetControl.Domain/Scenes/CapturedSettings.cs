using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Scenes;

/// <summary>One device as it is, in settings that a recall could reproduce; or why there is none.</summary>
internal sealed record CapturedSettings(ImmutableArray<KeyValuePair<string, Value>> Settings, string? WhyNot = null)
{
    /// <summary>Whether a device is now as an order wants it. One that is rightly off matches, whatever else is asked of it.</summary>
    public static bool Matches(ChangePart order, DeviceStatus status) =>
        (order.Settings.GetValueOrDefault(Names.Power) == Value.Off && status[Names.Power] == Value.Off)
        || order.Settings.All(setting => setting.Value is null || status[setting.Key] == setting.Value);

    public static CapturedSettings Of(DeviceSpec device, DeviceStatus? status)
    {
        if (status?.Presence != Presence.Online)
        {
            return new CapturedSettings([], status?.Failure?.Reason ?? "it did not answer in time");
        }

        var power = status[Names.Power];
        if (power == Value.Warming)
        {
            return new CapturedSettings([], "it is warming up; capture again when it is on");
        }

        if (power == Value.Off || power == Value.Cooling)
        {
            return new CapturedSettings([KeyValuePair.Create(Names.Power, Value.Off)]);
        }

        // What belongs to another input is not part of this picture, and could not be recalled with it.
        var settings = device
            .Profile.Settings.Where(setting => status[setting.Name] is { } value && setting.Values.Contains(value))
            .Where(setting =>
                status[Names.Input] is not { } input || !setting.Write!.Acceptability.IsRefusedWhen(Names.Input, input)
            )
            .Select(setting => KeyValuePair.Create(setting.Name, status[setting.Name]!.Value))
            .ToImmutableArray();
        return settings.IsEmpty
            ? new CapturedSettings([], "none of its settings could be read")
            : new CapturedSettings(settings);
    }
}
