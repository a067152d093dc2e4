using System.Text.Json.Serialization;
using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Health;

/// <summary>One atomic move. An alert and the letters about it are stored together, so none is sent twice or lost.</summary>
internal sealed record AlertTransition
{
    public ImmutableArray<Alert> Put { get; init; } = [];

    public ImmutableArray<Alert> Closed { get; init; } = [];

    [JsonPropertyName("posted")]
    public ImmutableArray<PendingNotification> Queued { get; init; } = [];

    /// <summary>The numbers of letters that were delivered, or given up on.</summary>
    [JsonPropertyName("settled")]
    public ImmutableArray<long> Dequeued { get; init; } = [];

    public ImmutableDictionary<string, DateTimeOffset>? Silences { get; init; }

    public ImmutableDictionary<string, Notification>? Incidents { get; init; }

    /// <summary>The last number used for an id or a letter.</summary>
    public long? Counter { get; init; }

    public bool IsEmpty =>
        Put.IsEmpty && Closed.IsEmpty && Queued.IsEmpty && Dequeued.IsEmpty && Silences is null && Incidents is null;
}

/// <summary>The open alerts, and what people have yet to be told.</summary>
/// <param name="Open">By <see cref="AlertKey"/>, as are the silences.</param>
/// <param name="Incidents">The notices about many devices that have not been cleared, by id.</param>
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

    public Alert? Find(AlertKey key) => Open.IsEmpty ? null : Open.GetValueOrDefault(key.ToString());

    public DateTimeOffset? SilencedUntil(Alert alert, DateTimeOffset now) =>
        Silences.TryGetValue(alert.Key.ToString(), out var until) && until > now ? until : null;

    /// <param name="id">An alert's or an incident's id, a device's id, a job's name, or 'all'.</param>
    public List<Alert> Named(string id) =>
        [
            .. Open.Values.Where(alert =>
                id == Fleet.All
                || alert.Id == id
                || alert.AnnouncedAs == id
                || alert.Subject.Equals(id, StringComparison.OrdinalIgnoreCase)
            ),
        ];

    public static AlertTransition Acknowledging(List<Alert> alerts, string by) =>
        new() { Put = [.. alerts.Select(alert => alert with { AcknowledgedBy = by })] };

    /// <summary>The silence is the subject's and the kind's, so it also covers an alert that clears and comes again.</summary>
    public AlertTransition Silencing(List<Alert> alerts, TimeSpan time, DateTimeOffset now) =>
        new()
        {
            Silences = Silences
                .Where(silence => silence.Value > now)
                .ToImmutableDictionary()
                .SetItems(alerts.Select(alert => KeyValuePair.Create(alert.Key.ToString(), now + time))),
        };

    public AlertState After(AlertTransition move)
    {
        var letters = Outbox.RemoveAll(letter => move.Dequeued.Contains(letter.Number)).AddRange(move.Queued);
        return new AlertState(
            move.Counter ?? Counter,
            Open.SetItems(move.Put.Select(alert => KeyValuePair.Create(alert.Key.ToString(), alert)))
                .RemoveRange(move.Closed.Select(alert => alert.Key.ToString())),
            move.Silences ?? Silences,
            move.Incidents ?? Incidents,
            letters.Count <= MaxPendingPerReceiver
                ? letters
                :
                [
                    .. letters
                        .GroupBy(letter => letter.Receiver)
                        .SelectMany(queue => queue.TakeLast(MaxPendingPerReceiver))
                        .OrderBy(letter => letter.Number),
                ]
        );
    }
}
