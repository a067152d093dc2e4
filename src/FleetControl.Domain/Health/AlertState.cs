using System.Text.Json.Serialization;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Venues;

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

    /// <summary>The keys of the webhooks as they last were, by which one that replaces another is known.</summary>
    public ImmutableList<string>? Webhooks { get; init; }

    /// <summary>By a receiver's key, its answer to the latest attempt, if that failed.</summary>
    public ImmutableDictionary<string, string>? DeliveryProblems { get; init; }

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

    /// <summary>The oldest first.</summary>
    public List<PendingNotification> WaitingFor(Receiver receiver) =>
        [.. Outbox.Where(pending => pending.Receiver == receiver.Key)];

    public string? ProblemOf(Receiver receiver) => DeliveryProblems?.GetValueOrDefault(receiver.Key);

    /// <summary>The transition that keeps a receiver's problem, or forgets it if it is null.</summary>
    public AlertTransition NoteProblem(Receiver receiver, string? problem)
    {
        if (problem == ProblemOf(receiver))
        {
            return new AlertTransition();
        }

        var problems = DeliveryProblems ?? ImmutableDictionary<string, string>.Empty;
        var changed = problem is null ? problems.Remove(receiver.Key) : problems.SetItem(receiver.Key, problem);
        return new AlertTransition { DeliveryProblems = changed };
    }

    public AlertState After(AlertTransition transition)
    {
        var put = transition.Put.Select(alert => KeyValuePair.Create(alert.Key.ToString(), alert));
        var closedKeys = transition.Closed.Select(alert => alert.Key.ToString());
        var outbox = Outbox
            .RemoveAll(pending => transition.Dequeued.Contains(pending.Number))
            .AddRange(transition.Queued);
        if (!transition.Queued.IsEmpty)
        {
            // What has moved to a corrected address keeps its number, and so its place.
            outbox = outbox.Sort((first, second) => first.Number.CompareTo(second.Number));
        }

        return new AlertState(
            transition.Counter ?? Counter,
            Open.SetItems(put).RemoveRange(closedKeys),
            transition.Silences ?? Silences,
            transition.Incidents ?? Incidents,
            DropOldestOverLimit(outbox)
        )
        {
            Webhooks = transition.Webhooks ?? Webhooks,
            DeliveryProblems = transition.DeliveryProblems ?? DeliveryProblems,
        };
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
