using System.Text.Json.Serialization;

namespace FleetControl.Domain.Health;

/// <summary>A notification that one receiver has yet to get.</summary>
/// <param name="Receiver">The receiver's key.</param>
internal sealed record PendingNotification(
    long Number,
    string Receiver,
    [property: JsonPropertyName("postedAt")] DateTimeOffset QueuedAt,
    [property: JsonPropertyName("notice")] Notification Notification
);
