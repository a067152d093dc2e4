using FleetControl.Domain.Devices;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>
/// Turns findings into alerts, with the patience that keeps them from flapping. Mutable, as it sees every status;
/// what it holds need not survive a restart.
/// </summary>
internal sealed class AlertMonitor
{
    /// <summary>An alert that comes back this soon after it was cleared must stay away this long before it is cleared again.</summary>
    private static readonly TimeSpan FlapTime = TimeSpan.FromMinutes(5);

    private readonly Dictionary<AlertKey, (HealthFinding? Finding, DateTimeOffset Since)> _seen = [];
    private readonly Dictionary<AlertKey, DateTimeOffset> _clearedAt = [];
    private readonly NotificationPolicy _announcer = new();

    public void See(DeviceSpec device, DeviceStatus status, AlertState book, Thresholds thresholds, DateTimeOffset now)
    {
        foreach (var kind in HealthRules.DeviceKinds)
        {
            var key = new AlertKey(device.Id, kind);
            var open = book.Find(key);
            Note(key, HealthRules.Judge(kind, device, status, thresholds, open?.Severity), open, now);
        }
    }

    public void See(string job, JobRecord? last, AlertState book, DateTimeOffset now)
    {
        var key = new AlertKey(job, AlertKind.Job);
        Note(key, HealthRules.Judge(last), book.Find(key), now);
    }

    public AlertTransition Review(AlertState book, Venue venue, Func<string, DeviceStatus> statusOf, DateTimeOffset now)
    {
        var draft = new AlertTransitionBuilder(book, venue.Receivers, now);
        foreach (var (key, (finding, since)) in _seen.ToList())
        {
            if (Settle(draft, key, finding, now - since, venue.Thresholds.ClearAfter, statusOf, now))
            {
                _seen.Remove(key);
            }
        }

        foreach (
            var alert in book.Open.Values.Where(alert =>
                alert.Device is null ? venue.FindJob(alert.Subject) is null : venue.Fleet.Find(alert.Subject) is null
            )
        )
        {
            _seen.Remove(alert.Key);
            draft.Close(alert, "is no longer part of the venue");
        }

        _announcer.Review(draft, venue.Fleet, statusOf, now);
        return draft.ToMove();
    }

    private void Note(AlertKey key, HealthFinding? finding, Alert? open, DateTimeOffset now)
    {
        if (ReferenceEquals(finding, HealthFinding.Unknown) || (finding is null && open is null))
        {
            _seen.Remove(key);
        }
        else
        {
            _seen[key] = (
                finding,
                _seen.TryGetValue(key, out var earlier) && (earlier.Finding is null) == (finding is null)
                    ? earlier.Since
                    : now
            );
        }
    }

    /// <returns>Whether the book now agrees with the finding.</returns>
    private bool Settle(
        AlertTransitionBuilder draft,
        AlertKey key,
        HealthFinding? finding,
        TimeSpan lasted,
        TimeSpan clearAfter,
        Func<string, DeviceStatus> statusOf,
        DateTimeOffset now
    )
    {
        var open = draft.Book.Find(key);
        var message = $"{(key.Kind == AlertKind.Job ? "The job " : "")}{key.Subject} {finding?.Message}";
        switch (open, finding)
        {
            case (null, null):
                return true;
            case (null, _) when lasted >= finding.RaiseAfter:
                draft.Put(new Alert(draft.NewId(), key.Subject, key.Kind, finding.Severity, now - lasted, message));
                return true;
            case ({ } alert, { } worse)
                when worse.Severity > alert.Severity || (key.Kind == AlertKind.Job && message != alert.Message):
                draft.Put(
                    alert with
                    {
                        Severity = worse.Severity,
                        Message = message,
                        HasWorsened = true,
                        AcknowledgedBy = null,
                    }
                );
                return true;
            case ({ } alert, { } same):
                draft.Put(alert with { Severity = same.Severity, Message = message });
                return true;
            case ({ } alert, null)
                when lasted >= Calm(alert, clearAfter)
                    && (alert.AnnouncedAs is not null || draft.Book.SilencedUntil(alert, now) is not null):
                _clearedAt[key] = now;
                draft.Close(
                    alert,
                    key.Kind switch
                    {
                        AlertKind.Job => "has run well again",
                        _ when statusOf(key.Subject).Desired.Hold.IsHeld =>
                            $"is held, which ends its {Wording.Word(key.Kind)} alert",
                        AlertKind.Offline => "is back online",
                        _ => $"no longer has its {Wording.Word(key.Kind)} alert",
                    }
                );
                return true;
            default:
                return false;
        }
    }

    private TimeSpan Calm(Alert alert, TimeSpan clearAfter) =>
        alert.Kind == AlertKind.Job ? TimeSpan.Zero
        : _clearedAt.TryGetValue(alert.Key, out var cleared)
        && alert.Since - cleared < FlapTime
        && clearAfter < FlapTime
            ? FlapTime
        : clearAfter;
}
