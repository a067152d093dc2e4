namespace FleetControl.Domain.Health;

/// <summary>Whether a notification tells of a problem or of its end, or is only a test.</summary>
internal enum NotificationStatus
{
    Raised,
    Cleared,
    Test,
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
)
{
    public static Notification CreateTest(string askedBy, DateTimeOffset now) =>
        new(
            Id: "test",
            NotificationStatus.Test,
            Device: null,
            AlertKind.Venue,
            Severity.Warning,
            now,
            $"Alerts will arrive here. This is only a test, sent by {askedBy}",
            Devices: []
        );
}
