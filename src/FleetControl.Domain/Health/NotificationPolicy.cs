using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

/// <summary>Decides when alerts are announced, and makes one incident of those that have one cause.</summary>
internal sealed class NotificationPolicy
{
    private const int MinIncidentSize = 3;

    /// <summary>Devices that failed together are noticed over one poll interval, and then this much.</summary>
    private static readonly TimeSpan PollMargin = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan MaxPollInterval = TimeSpan.FromSeconds(10);

    /// <summary>A batch that keeps growing is announced after this long all the same.</summary>
    private static readonly TimeSpan MaxBatchAge = TimeSpan.FromMinutes(3);

    /// <summary>
    /// How long the last few of an incident may stay behind before they count as a case of their own.
    /// </summary>
    private static readonly TimeSpan StragglerTimeout = TimeSpan.FromSeconds(30);

    private readonly Dictionary<AlertKind, AlertBatch> _batches = [];
    private readonly Dictionary<string, IncidentRecovery> _recoveries = [];

    public void Apply(AlertReview review)
    {
        ClearRecoveredIncidents(review);
        AnnounceCompleteBatches(review);
    }

    private static bool MayGrow(AlertReview review, AlertBatch batch, List<Alert> alerts)
    {
        var devices = FindDevices(alerts, review.Venue.Fleet);
        if (devices.Count == 0)
        {
            return false;
        }

        var slowestPoll = devices.Max(device => device.PollInterval);
        var pollInterval = slowestPoll < MaxPollInterval ? slowestPoll : MaxPollInterval;
        if (review.Now - batch.GrewAt < pollInterval + PollMargin)
        {
            return true;
        }

        return alerts[0].Kind == AlertKind.Offline && AwaitsNeighbour(review, devices, batch.StartedAt);
    }

    /// <summary>On a daisy chain each silent unit takes its own time-out to be missed.</summary>
    private static bool AwaitsNeighbour(AlertReview review, List<DeviceSpec> offline, DateTimeOffset since)
    {
        var lines = offline.Where(device => device.SharesLine).Select(device => device.Link.Line).ToHashSet();
        if (lines.Count == 0)
        {
            return false;
        }

        return review
            .Venue.Fleet.Devices.Where(device => device.SharesLine && lines.Contains(device.Link.Line))
            .Select(device => review.StatusOf(device.Id))
            .Any(status => status.Presence != Presence.Offline && !HasAnsweredSince(status, since));
    }

    private static bool HasAnsweredSince(DeviceStatus status, DateTimeOffset since) =>
        status.Observed.Values.Any(reading => reading.At > since);

    private static List<DeviceSpec> FindDevices(List<Alert> alerts, Fleet fleet) =>
        [
            .. alerts
                .Where(alert => alert.Device is not null)
                .Select(alert => fleet.Find(alert.Subject))
                .OfType<DeviceSpec>(),
        ];

    /// <summary>
    /// What has worsened is announced again under the id it has, so that every id is cleared once, and only when it is
    /// over.
    /// </summary>
    /// <param name="alerts">Of one kind, and announced under the same id or not at all.</param>
    private static void Announce(AlertReview review, List<Alert> alerts)
    {
        var builder = review.Builder;
        var fleet = review.Venue.Fleet;
        var devices = FindDevices(alerts, fleet);
        if (alerts[0].AnnouncedAs is { } id && builder.State.Incidents.TryGetValue(id, out var incident))
        {
            var message = devices.Count > 1 ? DescribeIncident(alerts, devices, fleet) : alerts[0].Message;
            builder.WorsenIncident(incident, alerts, message);
            return;
        }

        var isPairOnOneLine = devices is [var first, var second] && first.Link.Line == second.Link.Line;
        if (devices.Count >= MinIncidentSize || isPairOnOneLine)
        {
            builder.OpenIncident(alerts, DescribeIncident(alerts, devices, fleet));
            return;
        }

        foreach (var alert in alerts)
        {
            builder.AnnounceAlert(alert);
        }
    }

    private static string DescribeIncident(List<Alert> alerts, List<DeviceSpec> devices, Fleet fleet)
    {
        if (alerts[0].Kind == AlertKind.Identity)
        {
            return IdentityAlerts.DescribeIncident(alerts);
        }

        var hasWarnings = alerts.Exists(alert => alert.Severity == Severity.Warning);
        return CommonCause.Describe(alerts[0].Kind, devices, fleet, hasWarnings);
    }

    private static string DescribeRecovery(AlertReview review, Notification incident, List<Alert> stillOpen)
    {
        var recovered =
            incident.Kind == AlertKind.Offline ? "back online" : $"clear of their {Wording.Word(incident.Kind)} alert";
        if (incident.Devices.Any(device => IsHeldOrRemoved(review, incident.Kind, device)))
        {
            recovered += ", held or removed";
        }

        var total = incident.Devices.Length;
        if (stillOpen.Count == 0)
        {
            return $"All {total} devices are {recovered}: {Wording.AllOf(incident.Devices)}";
        }

        var stragglers = Wording.AllOf(stillOpen.Select(alert => alert.Subject));
        return $"{total - stillOpen.Count} of {total} devices are {recovered}, but not {stragglers}";
    }

    private static bool IsHeldOrRemoved(AlertReview review, AlertKind kind, string device) =>
        review.Venue.Fleet.Find(device) is null || HealthRules.IsEndedByHold(kind, review.StatusOf(device));

    private void AnnounceCompleteBatches(AlertReview review)
    {
        var unannouncedByKind = review
            .Builder.State.Open.Values.Where(alert => alert.AnnouncedAs is null || alert.HasWorsened)
            .Where(alert => !review.IsSilenced(alert))
            .ToLookup(alert => alert.Kind);
        var emptiedKinds = _batches.Keys.Where(kind => !unannouncedByKind.Contains(kind)).ToList();
        foreach (var kind in emptiedKinds)
        {
            _batches.Remove(kind);
        }

        foreach (var ofOneKind in unannouncedByKind)
        {
            var alerts = ofOneKind.OrderBy(alert => alert.Subject, StringComparer.Ordinal).ToList();
            AnnounceIfComplete(review, ofOneKind.Key, alerts);
        }
    }

    private void AnnounceIfComplete(AlertReview review, AlertKind kind, List<Alert> alerts)
    {
        var batch = UpdateBatch(kind, alerts.Count, review.Now);
        if (MayGrow(review, batch, alerts) && review.Now - batch.StartedAt < MaxBatchAge)
        {
            return;
        }

        _batches.Remove(kind);
        foreach (var underOneId in alerts.GroupBy(alert => alert.AnnouncedAs))
        {
            Announce(review, [.. underOneId]);
        }
    }

    private AlertBatch UpdateBatch(AlertKind kind, int count, DateTimeOffset now)
    {
        var earlier = _batches.GetValueOrDefault(kind) ?? new AlertBatch(Count: 0, StartedAt: now, GrewAt: now);
        var grewAt = count > earlier.Count ? now : earlier.GrewAt;
        var batch = earlier with { Count = count, GrewAt = grewAt };
        _batches[kind] = batch;
        return batch;
    }

    /// <summary>
    /// When most have recovered and a few stay behind, those have a cause of their own, and are announced as such.
    /// </summary>
    private void ClearRecoveredIncidents(AlertReview review)
    {
        var builder = review.Builder;
        var openByAnnouncedId = builder.State.Open.Values.ToLookup(alert => alert.AnnouncedAs);
        foreach (var incident in builder.State.Incidents.Values)
        {
            var stillOpen = openByAnnouncedId[incident.Id].ToList();
            var recovery = UpdateRecovery(incident.Id, stillOpen.Count, review.Now);
            var hasHalfRecovered = stillOpen.Count * 2 <= incident.Devices.Length;
            var hasStalled = review.Now - recovery.Since >= StragglerTimeout;
            var isOver = stillOpen.Count == 0 || (hasHalfRecovered && hasStalled);
            if (!isOver)
            {
                continue;
            }

            _recoveries.Remove(incident.Id);
            foreach (var straggler in stillOpen)
            {
                builder.Put(straggler with { AnnouncedAs = null });
            }

            builder.ClearIncident(incident, DescribeRecovery(review, incident, stillOpen));
        }
    }

    private IncidentRecovery UpdateRecovery(string incidentId, int openCount, DateTimeOffset now)
    {
        if (_recoveries.TryGetValue(incidentId, out var earlier) && earlier.OpenCount == openCount)
        {
            return earlier;
        }

        var recovery = new IncidentRecovery(openCount, now);
        _recoveries[incidentId] = recovery;
        return recovery;
    }

    /// <summary>The alerts of one kind that are held back in case more follow.</summary>
    private sealed record AlertBatch(int Count, DateTimeOffset StartedAt, DateTimeOffset GrewAt);

    /// <summary>How many of an incident's alerts are still open, and since when it has been that many.</summary>
    private sealed record IncidentRecovery(int OpenCount, DateTimeOffset Since);
}
