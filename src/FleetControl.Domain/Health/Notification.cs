namespace FleetControl.Domain.Health;

/// <summary>Whether a notification tells of a problem or of its end.</summary>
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
