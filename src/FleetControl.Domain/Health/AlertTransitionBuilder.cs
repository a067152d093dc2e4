using System.Globalization;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>Gathers the edits of one review into a transition.</summary>
internal sealed class AlertTransitionBuilder(AlertState initial, ImmutableArray<Receiver> receivers, DateTimeOffset now)
{
    private readonly Dictionary<AlertKey, Alert> _put = [];
    private readonly List<Alert> _closed = [];
    private readonly List<PendingNotification> _queued = [];
    private readonly ImmutableDictionary<string, Notification> _initialIncidents = initial.Incidents;
    private long _counter = initial.Counter;

    /// <summary>The alerts and the incidents as they are with the edits so far.</summary>
    public AlertState State { get; private set; } = initial;

    /// <summary>A new id for an alert or an incident.</summary>
    public string TakeId() => TakeNumber().ToString(CultureInfo.InvariantCulture);

    /// <summary>Raises an alert, or replaces the open one with its key.</summary>
    public void Put(Alert alert)
    {
        if (State.Find(alert.Key) == alert)
        {
            return;
        }

        _put[alert.Key] = alert;
        State = State.After(new AlertTransition { Put = [alert] });
    }

    /// <summary>Only an alert that was announced by itself gets a notification of its end.</summary>
    public void Close(Alert alert, string reason)
    {
        _closed.Add(alert);
        State = State.After(new AlertTransition { Closed = [alert] });
        if (alert.AnnouncedAs == alert.Id)
        {
            var message = $"{alert.Key.DescribeSubject()} {reason}";
            Enqueue(ToNotification(alert) with { Status = NotificationStatus.Cleared, Message = message });
        }
    }

    public void AnnounceAlert(Alert alert)
    {
        Put(alert with { AnnouncedAs = alert.Id, HasWorsened = false });
        Enqueue(ToNotification(alert));
    }

    public void OpenIncident(List<Alert> alerts, string message)
    {
        var id = TakeId();
        var incident = new Notification(
            id,
            NotificationStatus.Raised,
            Device: null,
            alerts[0].Kind,
            alerts.Max(alert => alert.Severity),
            alerts.Min(alert => alert.Since),
            message,
            [.. alerts.Select(alert => alert.Subject)]
        );
        AnnounceIncident(incident, alerts);
    }

    public void WorsenIncident(Notification incident, List<Alert> alerts, string message) =>
        AnnounceIncident(incident with { Severity = Severity.Fault, Message = message }, alerts);

    public void ClearIncident(Notification incident, string message)
    {
        State = State with { Incidents = State.Incidents.Remove(incident.Id) };
        Enqueue(incident with { Status = NotificationStatus.Cleared, Message = message });
    }

    public AlertTransition Build() =>
        new()
        {
            Put = [.. _put.Values],
            Closed = [.. _closed],
            Queued = [.. _queued],
            Incidents = ReferenceEquals(State.Incidents, _initialIncidents) ? null : State.Incidents,
            Counter = _counter,
        };

    private static Notification ToNotification(Alert alert) =>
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

    private void AnnounceIncident(Notification incident, List<Alert> alerts)
    {
        foreach (var alert in alerts)
        {
            Put(alert with { AnnouncedAs = incident.Id, HasWorsened = false });
        }

        State = State with { Incidents = State.Incidents.SetItem(incident.Id, incident) };
        Enqueue(incident);
    }

    private void Enqueue(Notification notification)
    {
        foreach (var receiver in receivers.Where(receiver => receiver is not Receiver.Heartbeat))
        {
            var number = TakeNumber();
            _queued.Add(new PendingNotification(number, receiver.Key, now, notification));
        }
    }

    private long TakeNumber()
    {
        _counter++;
        return _counter;
    }
}
