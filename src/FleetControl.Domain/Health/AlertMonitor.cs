using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Nodes;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>
/// Turns findings into alerts, with the delays that keep them from flapping. Mutable, as it sees every status; what it
/// holds need not survive a restart.
/// </summary>
internal sealed class AlertMonitor
{
    /// <summary>
    /// An alert that comes back this soon after it was cleared must stay away this long before it is cleared again.
    /// </summary>
    private static readonly TimeSpan FlapWindow = TimeSpan.FromMinutes(5);

    /// <summary>The observations that the alerts do not reflect yet.</summary>
    private readonly Dictionary<AlertKey, Observation> _observations = [];
    private readonly Dictionary<AlertKey, DateTimeOffset> _clearedAt = [];
    private readonly NotificationPolicy _notificationPolicy = new();
    private ImmutableArray<NodeStatus> _nodes = [];

    public void ObserveDevice(
        DeviceSpec device,
        DeviceStatus status,
        AlertState state,
        Thresholds thresholds,
        DateTimeOffset now
    )
    {
        foreach (var kind in HealthRules.DeviceKinds)
        {
            var key = new AlertKey(device.Id, kind);
            var open = state.Find(key);
            var finding = HealthRules.EvaluateDevice(kind, device, status, thresholds, open?.Severity);
            Observe(key, finding, open, now);
        }
    }

    public void ObserveJob(string job, JobRecord? lastRun, AlertState state, DateTimeOffset now)
    {
        var key = new AlertKey(job, AlertKind.Job);
        Observe(key, HealthRules.EvaluateJob(lastRun), state.Find(key), now);
    }

    public void ObserveVenue(ImmutableArray<Problem> problems, AlertState state, DateTimeOffset now) =>
        Observe(AlertKey.Venue, HealthRules.EvaluateVenue(problems), state.Find(AlertKey.Venue), now);

    public void ObserveCalendars(Venue venue, AlertState state, DateTimeOffset now)
    {
        foreach (var source in venue.Calendars)
        {
            var key = CalendarAlerts.KeyOf(source);
            Observe(key, CalendarAlerts.Evaluate(source, venue), state.Find(key), now);
        }
    }

    /// <summary>A node that is no seed drops off the list when it dies, and stays as it was last observed.</summary>
    public void ObserveNodes(ImmutableArray<NodeStatus> nodes, AlertState state, DateTimeOffset now)
    {
        _nodes = nodes;
        foreach (var node in nodes)
        {
            var key = NodeAlerts.KeyOf(node);
            Observe(key, NodeAlerts.Evaluate(node), state.Find(key), now);
        }
    }

    /// <summary>Raises, updates, clears and announces the alerts for which it is time.</summary>
    public AlertTransition Review(
        AlertState state,
        Venue venue,
        Func<string, DeviceStatus> statusOf,
        DateTimeOffset now
    )
    {
        var review = new AlertReview(new AlertTransitionBuilder(state, venue.Receivers, now), venue, statusOf, now);
        foreach (var (key, observation) in _observations.ToList())
        {
            var isReflected = TryApply(review, key, observation);

            // Whose unit it is depends on the other devices, so that is looked up at each review.
            var dependsOnOthers = observation.Finding?.Serial is not null;
            if (isReflected && !dependsOnOthers)
            {
                _observations.Remove(key);
            }
        }

        foreach (var alert in state.Open.Values.Where(alert => !IsInVenue(alert, venue) || IsNodeGivenUp(alert)))
        {
            _observations.Remove(alert.Key);
            review.Builder.Close(alert, "is no longer part of the venue");
        }

        _notificationPolicy.Apply(review);
        return review.Builder.Build();
    }

    private static bool IsInVenue(Alert alert, Venue venue)
    {
        if (alert.Kind == AlertKind.Job)
        {
            return venue.FindJob(alert.Subject) is not null;
        }

        if (CalendarAlerts.IsAboutCalendar(alert.Key))
        {
            return CalendarAlerts.IsInVenue(alert.Key, venue);
        }

        return alert.Device is not { } device || venue.Fleet.Find(device) is not null;
    }

    private static bool TryRaise(AlertReview review, AlertKey key, HealthFinding finding, TimeSpan lasted)
    {
        if (lasted < finding.RaiseAfter)
        {
            return false;
        }

        var id = review.Builder.TakeId();
        var since = review.Now - lasted;
        var message = Describe(review, key, finding);
        review.Builder.Put(
            new Alert(id, key.Subject, key.Kind, finding.Severity, since, message) { Serial = finding.Serial }
        );
        return true;
    }

    private static void Update(AlertReview review, AlertKey key, Alert open, HealthFinding finding)
    {
        var updated = open with
        {
            Severity = finding.Severity,
            Message = Describe(review, key, finding),
            Serial = finding.Serial,
            Recovery = null,
        };
        var hasJobFailedAgain = key.Kind == AlertKind.Job && updated.Message != open.Message;
        var isYetAnotherUnit = updated.Serial != open.Serial;
        if (updated.Severity > open.Severity || hasJobFailedAgain || isYetAnotherUnit)
        {
            updated = updated with { HasWorsened = true, AcknowledgedBy = null };
        }

        review.Builder.Put(updated);
    }

    private static string Describe(AlertReview review, AlertKey key, HealthFinding finding)
    {
        var message = finding.Serial is { } serial
            ? IdentityAlerts.Describe(finding, review.FindOwnersOf(serial))
            : finding.Message;
        return $"{key.DescribeSubject()} {message}";
    }

    private static string DescribeRecovery(AlertReview review, AlertKey key)
    {
        if (key.Kind == AlertKind.Job)
        {
            return "has run well again";
        }

        if (CalendarAlerts.IsAboutCalendar(key))
        {
            return CalendarAlerts.Recovery;
        }

        if (key.Kind == AlertKind.Venue)
        {
            return "runs on its present files again";
        }

        if (key.Kind == AlertKind.Node)
        {
            return "is back in the cluster";
        }

        if (HealthRules.IsEndedByHold(key.Kind, review.StatusOf(key.Subject)))
        {
            return $"is held, which ends its {Wording.Word(key.Kind)} alert";
        }

        return key.Kind == AlertKind.Offline ? "is back online" : $"no longer has its {Wording.Word(key.Kind)} alert";
    }

    /// <summary>Only a person knows whether a node that is neither a member nor a seed is meant to return.</summary>
    private bool IsNodeGivenUp(Alert alert) =>
        alert is { Kind: AlertKind.Node, AcknowledgedBy: not null }
        && !_nodes.Any(node => node.Address.Equals(alert.Subject, StringComparison.OrdinalIgnoreCase));

    private void Observe(AlertKey key, HealthFinding? finding, Alert? open, DateTimeOffset now)
    {
        var isUnknown = ReferenceEquals(finding, HealthFinding.Unknown);
        var isWell = finding is null;
        if (isUnknown || (isWell && open is null))
        {
            _observations.Remove(key);
            return;
        }

        var isUnchanged = _observations.TryGetValue(key, out var earlier) && earlier.IsWell == isWell;
        var since = isUnchanged ? earlier.Since : now;
        _observations[key] = new Observation(finding, since);
    }

    /// <returns>Whether the alerts now agree with the observation.</returns>
    private bool TryApply(AlertReview review, AlertKey key, Observation observation)
    {
        var open = review.Builder.State.Find(key);
        var lasted = review.Now - observation.Since;
        if (observation.Finding is not { } finding)
        {
            if (open is null)
            {
                return true;
            }

            return TryClear(review, key, open, lasted);
        }

        if (open is null)
        {
            return TryRaise(review, key, finding, lasted);
        }

        Update(review, key, open, finding);
        return true;
    }

    private bool TryClear(AlertReview review, AlertKey key, Alert open, TimeSpan lasted)
    {
        var recovery = DescribeRecovery(review, key);
        var mayReturn = lasted < GetClearDelay(open, review.Venue.Thresholds.ClearAfter);
        var awaitsAnnouncement = open.AnnouncedAs is null && !review.IsSilenced(open);
        if (mayReturn || awaitsAnnouncement)
        {
            review.Builder.Put(open with { Recovery = $"{key.DescribeSubject()} {recovery}" });
            return false;
        }

        _clearedAt[key] = review.Now;
        review.Builder.Close(open, recovery);
        return true;
    }

    private TimeSpan GetClearDelay(Alert alert, TimeSpan clearAfter)
    {
        if (alert.Device is null)
        {
            return TimeSpan.Zero;
        }

        var isFlapping = _clearedAt.TryGetValue(alert.Key, out var clearedAt) && alert.Since - clearedAt < FlapWindow;
        return isFlapping && clearAfter < FlapWindow ? FlapWindow : clearAfter;
    }

    /// <summary>The latest finding, and since when the subject has been well or unwell without a break.</summary>
    private readonly record struct Observation(HealthFinding? Finding, DateTimeOffset Since)
    {
        public bool IsWell => Finding is null;
    }
}
