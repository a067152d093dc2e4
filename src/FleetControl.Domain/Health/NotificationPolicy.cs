using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>Decides when people are told, and makes one message of what has one cause.</summary>
internal sealed class NotificationPolicy
{
    private const int SmallestIncident = 3;

    /// <summary>Devices that failed together are noticed over one poll period, and then a little.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestPeriod = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan StragglerTime = TimeSpan.FromSeconds(30);

    private readonly Dictionary<AlertKind, (int Count, DateTimeOffset First, DateTimeOffset Latest)> _gathering = [];
    private readonly Dictionary<string, (int Left, DateTimeOffset Since)> _recovering = [];

    public void Review(
        AlertTransitionBuilder draft,
        Fleet fleet,
        Func<string, DeviceStatus> statusOf,
        DateTimeOffset now
    )
    {
        ClearIncidents(draft, fleet, statusOf, now);
        var untold = draft
            .Book.Open.Values.Where(alert =>
                (alert.AnnouncedAs is null || alert.HasWorsened) && draft.Book.SilencedUntil(alert, now) is null
            )
            .ToLookup(alert => alert.Kind);
        foreach (var kind in _gathering.Keys.Where(kind => !untold.Contains(kind)).ToList())
        {
            _gathering.Remove(kind);
        }

        foreach (
            var alerts in untold.Select(kind => kind.OrderBy(alert => alert.Subject, StringComparer.Ordinal).ToList())
        )
        {
            var kind = alerts[0].Kind;
            var devices = DevicesOf(alerts, fleet);
            var (count, first, latest) = _gathering.GetValueOrDefault(kind, (0, now, now));
            (_, _, latest) = _gathering[kind] = (alerts.Count, first, alerts.Count > count ? now : latest);
            var period = devices
                .Select(device => device.Poll < LongestPeriod ? device.Poll : LongestPeriod)
                .DefaultIfEmpty()
                .Max();
            var mayGrow =
                devices.Count > 0
                && (
                    now - latest < period + Margin
                    || (kind == AlertKind.Offline && AwaitsNeighbour(devices, fleet, statusOf, first))
                );
            if (!mayGrow || now - first >= LongestWait)
            {
                _gathering.Remove(kind);
                alerts
                    .GroupBy(alert => alert.AnnouncedAs)
                    .ToList()
                    .ForEach(toldAlike => Announce(draft, [.. toldAlike], fleet));
            }
        }
    }

    /// <summary>On a daisy chain each silent unit takes its own time-out to be missed.</summary>
    private static bool AwaitsNeighbour(
        List<DeviceSpec> down,
        Fleet fleet,
        Func<string, DeviceStatus> statusOf,
        DateTimeOffset since
    )
    {
        var lines = down.Where(device => device.SharesLine).Select(device => device.Link.Line).ToHashSet();
        return lines.Count > 0
            && fleet
                .Devices.Where(device => device.SharesLine && lines.Contains(device.Link.Line))
                .Select(device => statusOf(device.Id))
                .Any(status =>
                    status.Presence != Presence.Offline && !status.Observed.Values.Any(reading => reading.At > since)
                );
    }

    private static List<DeviceSpec> DevicesOf(List<Alert> alerts, Fleet fleet) =>
        [.. alerts.Select(alert => alert.Device is null ? null : fleet.Find(alert.Subject)).OfType<DeviceSpec>()];

    /// <summary>What has worsened is told again under the id it has, so that every id is cleared once, and only when it is over.</summary>
    private static void Announce(AlertTransitionBuilder draft, List<Alert> alerts, Fleet fleet)
    {
        var devices = DevicesOf(alerts, fleet);
        if (alerts[0].AnnouncedAs is { } id && draft.Book.Incidents.TryGetValue(id, out var incident))
        {
            draft.Worsen(
                incident,
                alerts,
                devices.Count > 1 ? CommonCause.Describe(incident.Kind, devices, fleet) : alerts[0].Message
            );
        }
        else if (
            devices.Count >= SmallestIncident
            || (devices is [var one, var other] && one.Link.Line == other.Link.Line)
        )
        {
            draft.Announce(alerts, CommonCause.Describe(alerts[0].Kind, devices, fleet));
        }
        else
        {
            alerts.ForEach(draft.Announce);
        }
    }

    /// <summary>When most have recovered and a few stay behind, those have a cause of their own, and are announced as such.</summary>
    private void ClearIncidents(
        AlertTransitionBuilder draft,
        Fleet fleet,
        Func<string, DeviceStatus> statusOf,
        DateTimeOffset now
    )
    {
        var members = draft.Book.Open.Values.ToLookup(alert => alert.AnnouncedAs);
        foreach (var incident in draft.Book.Incidents.Values)
        {
            var (left, all) = (members[incident.Id].ToList(), incident.Devices.Length);
            var (_, since) = _recovering[incident.Id] =
                _recovering.TryGetValue(incident.Id, out var seen) && seen.Left == left.Count
                    ? seen
                    : (left.Count, now);
            if (left.Count == 0 || (left.Count * 2 <= all && now - since >= StragglerTime))
            {
                _recovering.Remove(incident.Id);
                left.ForEach(alert => draft.Put(alert with { AnnouncedAs = null }));
                var well =
                    incident.Kind == AlertKind.Offline
                        ? "back online"
                        : $"clear of their {Wording.Word(incident.Kind)} alert";
                well += incident.Devices.Any(id => fleet.Find(id) is null || statusOf(id).Desired.Hold.IsHeld)
                    ? ", held or removed"
                    : "";
                draft.Clear(
                    incident,
                    left.Count == 0
                        ? $"All {all} devices are {well}: {Wording.AllOf(incident.Devices)}"
                        : $"{all - left.Count} of {all} devices are {well}, but not {Wording.AllOf(left.Select(alert => alert.Subject))}"
                );
            }
        }
    }
}
