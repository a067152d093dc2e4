using System.Globalization;

namespace FleetControl.Domain.Health;

/// <summary>Gathers the edits of one review into a move.</summary>
internal sealed class AlertDraft(AlertBook start, ImmutableArray<Receiver> receivers, DateTimeOffset now)
{
    private readonly Dictionary<AlertKey, Alert> _put = [];
    private readonly List<Alert> _closed = [];
    private readonly List<Letter> _posted = [];
    private readonly ImmutableDictionary<string, Notice> _incidentsAtStart = start.Incidents;
    private long _counter = start.Counter;

    /// <summary>As it is with the edits so far.</summary>
    public AlertBook Book { get; private set; } = start;

    public string NewId() => (++_counter).ToString(CultureInfo.InvariantCulture);

    public void Put(Alert alert)
    {
        if (Book.Find(alert.Key) != alert)
        {
            Book = Book.After(new AlertMove { Put = [_put[alert.Key] = alert] });
        }
    }

    public void Close(Alert alert, string why)
    {
        _closed.Add(alert);
        Book = Book.After(new AlertMove { Closed = [alert] });
        if (alert.AnnouncedAs == alert.Id)
        {
            Post(
                NoticeOf(alert) with
                {
                    Status = NoticeStatus.Cleared,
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
            new Notice(
                NewId(),
                NoticeStatus.Raised,
                null,
                alerts[0].Kind,
                alerts.Max(alert => alert.Severity),
                alerts.Min(alert => alert.Since),
                message,
                [.. alerts.Select(alert => alert.Subject)]
            ),
            alerts
        );

    public void Worsen(Notice incident, List<Alert> alerts, string message) =>
        Announce(incident with { Severity = Severity.Fault, Message = message }, alerts);

    public void Clear(Notice incident, string message)
    {
        Book = Book with { Incidents = Book.Incidents.Remove(incident.Id) };
        Post(incident with { Status = NoticeStatus.Cleared, Message = message });
    }

    public AlertMove ToMove() =>
        new()
        {
            Put = [.. _put.Values],
            Closed = [.. _closed],
            Posted = [.. _posted],
            Incidents = Book.Incidents == _incidentsAtStart ? null : Book.Incidents,
            Counter = _counter,
        };

    private static Notice NoticeOf(Alert alert) =>
        new(
            alert.Id,
            NoticeStatus.Raised,
            alert.Device,
            alert.Kind,
            alert.Severity,
            alert.Since,
            alert.Message,
            alert.Device is null ? [] : [alert.Device]
        );

    private void Announce(Notice incident, List<Alert> alerts)
    {
        alerts.ForEach(alert => Put(alert with { AnnouncedAs = incident.Id, HasWorsened = false }));
        Book = Book with { Incidents = Book.Incidents.SetItem(incident.Id, incident) };
        Post(incident);
    }

    private void Post(Notice notice) =>
        _posted.AddRange(receivers.Select(receiver => new Letter(++_counter, receiver.Key, now, notice)));
}
