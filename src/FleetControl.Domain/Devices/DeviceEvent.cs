using FleetControl.Domain.Text;

namespace FleetControl.Domain.Devices;

/// <summary>A line of one device's history: a transition, never a poll.</summary>
internal sealed record DeviceEvent(DateTimeOffset At, string Kind, string Message)
{
    /// <summary>The kind of a write that no run made.</summary>
    public const string Replayed = "replayed";

    public const string Identity = "identity";
    public const string SetAside = "set-aside";
    public const string HoldEnded = "hold-ended";
    public const string Woken = "wake";

    public const string QueryStopped = "query-stopped";

    /// <summary>The events that lie between two statuses of one device.</summary>
    public static IEnumerable<DeviceEvent> Between(DeviceStatus before, DeviceStatus after, DateTimeOffset now)
    {
        if (after.Presence == Presence.Offline && before.Presence != Presence.Offline)
        {
            yield return new DeviceEvent(now, "offline", $"went offline: {after.Failure?.Reason}");
        }

        if (after.Presence == Presence.Online && before.Presence == Presence.Offline)
        {
            yield return new DeviceEvent(now, "online", "is back online");
        }

        if (before[Names.Power] is { } earlierPower && after[Names.Power] is { } power && power != earlierPower)
        {
            yield return new DeviceEvent(now, "power", $"power is {power}");
        }

        foreach (var (name, setting) in after.Settings)
        {
            var earlier = before.Settings.GetValueOrDefault(name);
            if (setting.FallsShort && setting.State != earlier?.State)
            {
                yield return new DeviceEvent(now, Wording.Word(setting.State), $"{name}: {setting.Reason}");
            }
        }
    }
}
