using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>A notification in words.</summary>
internal static class NotificationText
{
    private const string Ellipsis = "...";

    /// <summary>A text that is too long loses one character in this many, until it fits.</summary>
    private const int ShorteningDivisor = 20;

    /// <summary>Its severity while it is raised, and else its status.</summary>
    public static string Headline(Notification notification) =>
        notification.Status == NotificationStatus.Raised
            ? Wording.Word(notification.Severity)
            : Wording.Word(notification.Status);

    public static string Sentence(Notification notification, Venue venue) =>
        $"{venue.Name}: {Headline(notification)}. {notification.Message}.";

    /// <summary>One line, escaped and no longer than a limit. It is cut first, so no escape is cut in two.</summary>
    public static string Fit(string text, int maxLength, Func<string, string> escape)
    {
        var line = Wording.Printable(text);
        var fitted = escape(line);
        var kept = Math.Min(line.Length, maxLength - Ellipsis.Length);
        while (fitted.Length > maxLength)
        {
            var end = char.IsHighSurrogate(line[kept - 1]) ? kept - 1 : kept;
            fitted = escape(line[..end]) + Ellipsis;
            kept -= 1 + (kept / ShorteningDivisor);
        }

        return fitted;
    }
}
