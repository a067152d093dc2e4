using System.Text.Json.Serialization;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Health;

internal enum AlertKind
{
    Offline,
    Auth,
    Fault,
    Temperature,
    LampHours,
    NoSignal,
    Drift,
    Job,
}

internal enum Severity
{
    Warning,
    Fault,
}

/// <summary>One thing that can be wrong with one device or job.</summary>
internal readonly record struct AlertKey(string Subject, AlertKind Kind)
{
    public override string ToString() => $"{Wording.Word(Kind)}/{Subject.ToLowerInvariant()}";
}

/// <param name="Subject">A device's id, or a job's name.</param>
internal sealed record Alert(
    string Id,
    string Subject,
    AlertKind Kind,
    Severity Severity,
    DateTimeOffset Since,
    string Message
)
{
    public string? AcknowledgedBy { get; init; }

    /// <summary>The id under which people were told: its own, or that of the incident it is part of. Null until then.</summary>
    public string? AnnouncedAs { get; init; }

    /// <summary>It has become worse since people were told.</summary>
    public bool HasWorsened { get; init; }

    public AlertKey Key => new(Subject, Kind);

    public string? Device => Kind == AlertKind.Job ? null : Subject;
}

internal enum NotificationStatus
{
    Raised,
    Cleared,
}

/// <summary>A message for people about one alert, or about an incident of many.</summary>
internal sealed record Notification(
    string Id,
    NotificationStatus Status,
    string? Device,
    AlertKind Kind,
    Severity Severity,
    DateTimeOffset Since,
    string Message,
    ImmutableArray<string> Devices
);

/// <summary>A notice that one receiver has yet to get.</summary>
internal sealed record PendingNotification(
    long Number,
    string Receiver,
    [property: JsonPropertyName("postedAt")] DateTimeOffset QueuedAt,
    [property: JsonPropertyName("notice")] Notification Notification
);
