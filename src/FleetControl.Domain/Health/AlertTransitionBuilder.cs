using System.Globalization;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>Gathers the edits of one review into a move.</summary>
internal sealed class AlertTransitionBuilder(AlertState start, ImmutableArray<Receiver> receivers, DateTimeOffset now)
{
    private readonly Dictionary<AlertKey, Alert> _put = [];
    private readonly List<Alert> _closed = [];
    private readonly List<PendingNotification> _posted = [];
    private readonly ImmutableDictionary<string, Notification> _incidentsAtStart = start.Incidents;
    private long _counter = start.Counter;

    /// <summary>As it is with the edits so far.</summary>
    public AlertState Book { get; private set; } = start;

    public string NewId() => (++_counter).ToString(CultureInfo.InvariantCulture);

    public void Put(Alert alert)
    {
        if (Book.Find(alert.Key) != alert)
        {
            Book = Book.After(new AlertTransition { Put = [_put[alert.Key] = alert] });
        }
    }

    public void Close(Alert alert, string why)
    {
        _closed.Add(alert);
        Book = Book.After(new AlertTransition { Closed = [alert] });
        if (alert.AnnouncedAs == alert.Id)
        {
            Post(
                NoticeOf(alert) with
                {
                    Status = NotificationStatus.Cleared,
                    Message = $"{(alert.Device is null ? "The job " : "")}{alert.Subject} {why}",
                }
            );
        }
    }

    public void Announce(Alert alert)
    {
        Put(alert with { AnnouncedAs = alert.Id, HasWorsened = false });
        Post(NoticeOf(alert));
    }

    public void Announce(List<Alert> alerts, string message) =>
        Announce(
            new Notification(
                NewId(),
                NotificationStatus.Raised,
                null,
                alerts[0].Kind,
                alerts.Max(alert => alert.Severity),
                alerts.Min(alert => alert.Since),
                message,
                [.. alerts.Select(alert => alert.Subject)]
            ),
            alerts
        );

    public void Worsen(Notification incident, List<Alert> alerts, string message) =>
        Announce(incident with { Severity = Severity.Fault, Message = message }, alerts);

    public void Clear(Notification incident, string message)
    {
        Book = Book with { Incidents = Book.Incidents.Remove(incident.Id) };
        Post(incident with { Status = NotificationStatus.Cleared, Message = message });
    }

    public AlertTransition ToMove() =>
        new()
        {
            Put = [.. _put.Values],
            Closed = [.. _closed],
            Queued = [.. _posted],
            Incidents = Book.Incidents == _incidentsAtStart ? null : Book.Incidents,
            Counter = _counter,
        };

    private static Notification NoticeOf(Alert alert) =>
        new(
            alert.Id,
            NotificationStatus.Raised,
            alert.Device,
            alert.Kind,
            alert.Severity,
            alert.Since,
            alert.Message,
            alert.Device is null ? [] : [alert.Device]
        );

    private void Announce(Notification incident, List<Alert> alerts)
    {
        alerts.ForEach(alert => Put(alert with { AnnouncedAs = incident.Id, HasWorsened = false }));
        Book = Book with { Incidents = Book.Incidents.SetItem(incident.Id, incident) };
        Post(incident);
    }

    private void Post(Notification notice) =>
        _posted.AddRange(receivers.Select(receiver => new PendingNotification(++_counter, receiver.Key, now, notice)));
}
