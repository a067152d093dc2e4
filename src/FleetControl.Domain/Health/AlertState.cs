using System.Text.Json.Serialization;
using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Health;

/// <summary>The open alerts, and the notifications that have yet to be delivered.</summary>
/// <param name="Counter">The last number used for an id or a pending notification.</param>
/// <param name="Open">By <see cref="AlertKey"/>, as are the silences.</param>
/// <param name="Incidents">The notifications about many devices that have not been cleared, by id.</param>
internal sealed record AlertState(
    long Counter,
    ImmutableDictionary<string, Alert> Open,
    ImmutableDictionary<string, DateTimeOffset> Silences,
    ImmutableDictionary<string, Notification> Incidents,
    [property: JsonPropertyName("letters")] ImmutableList<PendingNotification> Outbox
)
{
    public const int MaxPendingPerReceiver = 500;

    public static AlertState Empty { get; } =
        new(
            0,
            ImmutableDictionary<string, Alert>.Empty,
            ImmutableDictionary<string, DateTimeOffset>.Empty,
            ImmutableDictionary<string, Notification>.Empty,
            []
        );

    /// <summary>It is asked for every status, so no key is formatted while nothing is open.</summary>
    public Alert? Find(AlertKey key) => Open.IsEmpty ? null : Open.GetValueOrDefault(key.ToString());

    public DateTimeOffset? SilencedUntil(Alert alert, DateTimeOffset now) =>
        Silences.TryGetValue(alert.Key.ToString(), out var until) && until > now ? until : null;

    /// <param name="id">An alert's or an incident's id, a device's id, a job's name, or 'all'.</param>
    public List<Alert> FindMatching(string id) => [.. Open.Values.Where(alert => IsMatch(alert, id))];

    /// <summary>The transition that marks alerts as acknowledged.</summary>
    public static AlertTransition Acknowledge(List<Alert> alerts, string by) =>
        new() { Put = [.. alerts.Select(alert => alert.Acknowledged(by))] };

    /// <summary>
    /// The transition that silences alerts. A silence is the subject's and the kind's, so it also covers an alert that
    /// clears and comes again.
    /// </summary>
    public AlertTransition Silence(List<Alert> alerts, TimeSpan duration, DateTimeOffset now)
    {
        var unexpired = Silences.Where(silence => silence.Value > now).ToImmutableDictionary();
        var added = alerts.Select(alert => KeyValuePair.Create(alert.Key.ToString(), now + duration));
        return new AlertTransition { Silences = unexpired.SetItems(added) };
    }

    public AlertState After(AlertTransition transition)
    {
        var put = transition.Put.Select(alert => KeyValuePair.Create(alert.Key.ToString(), alert));
        var closedKeys = transition.Closed.Select(alert => alert.Key.ToString());
        var outbox = Outbox
            .RemoveAll(pending => transition.Dequeued.Contains(pending.Number))
            .AddRange(transition.Queued);
        return new AlertState(
            transition.Counter ?? Counter,
            Open.SetItems(put).RemoveRange(closedKeys),
            transition.Silences ?? Silences,
            transition.Incidents ?? Incidents,
            DropOldestOverLimit(outbox)
        );
    }

    private static bool IsMatch(Alert alert, string id) =>
        id == Fleet.All
        || alert.Id == id
        || alert.AnnouncedAs == id
        || alert.Subject.Equals(id, StringComparison.OrdinalIgnoreCase);

    private static ImmutableList<PendingNotification> DropOldestOverLimit(ImmutableList<PendingNotification> outbox)
    {
        if (outbox.Count <= MaxPendingPerReceiver)
        {
            return outbox;
        }

        var kept = outbox
            .GroupBy(pending => pending.Receiver)
            .SelectMany(queue => queue.TakeLast(MaxPendingPerReceiver));
        return [.. kept.OrderBy(pending => pending.Number)];
    }
}
