using System.Text.Json.Serialization;

namespace FleetControl.Domain.Health;

/// <summary>
/// One atomic change of the <see cref="AlertState"/>. An alert and the notifications about it are stored together, so
/// none is sent twice or lost.
/// </summary>
internal sealed record AlertTransition
{
    /// <summary>The alerts that are raised or changed.</summary>
    public ImmutableArray<Alert> Put { get; init; } = [];

    public ImmutableArray<Alert> Closed { get; init; } = [];

    [JsonPropertyName("posted")]
    public ImmutableArray<PendingNotification> Queued { get; init; } = [];

    /// <summary>The numbers of the pending notifications that were delivered, or given up on.</summary>
    [JsonPropertyName("settled")]
    public ImmutableArray<long> Dequeued { get; init; } = [];

    /// <summary>Replaces all silences; null leaves them as they are.</summary>
    public ImmutableDictionary<string, DateTimeOffset>? Silences { get; init; }

    /// <summary>Replaces all incidents; null leaves them as they are.</summary>
    public ImmutableDictionary<string, Notification>? Incidents { get; init; }

    /// <summary>The last number used for an id or a pending notification.</summary>
    public long? Counter { get; init; }

    /// <summary>Replaces <see cref="AlertState.Webhooks"/>; null leaves them as they are.</summary>
    public ImmutableList<string>? Webhooks { get; init; }

    /// <summary>Replaces <see cref="AlertState.DeliveryProblems"/>; null leaves them as they are.</summary>
    public ImmutableDictionary<string, string>? DeliveryProblems { get; init; }

    public bool IsEmpty =>
        this
            is {
                Put: [],
                Closed: [],
                Queued: [],
                Dequeued: [],
                Silences: null,
                Incidents: null,
                Webhooks: null,
                DeliveryProblems: null,
            };
}
