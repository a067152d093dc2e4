using System.Text.Json;
using System.Text.Json.Serialization;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>A notification as one kind of webhook takes it.</summary>
internal sealed record WebhookMessage(string Body, string MediaType)
{
    /// <summary>
    /// What Slack advises. Even at six bytes of JSON for each, it is under Teams' 28 KB and Google Chat's 32,000 bytes.
    /// </summary>
    private const int MaxChatLength = 4000;

    private const int MaxDiscordLength = 2000;

    /// <summary>At three bytes for each it is under 4,096 bytes, from where ntfy makes a file of a message.</summary>
    private const int MaxNtfyLength = 1365;

    private const int DiscordSuppressEmbeds = 1 << 2;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <summary>They never hold a user's or a device's text.</summary>
    public ImmutableArray<(string Name, string Value)> Headers { get; init; } = [];

    public static WebhookMessage Create(WebhookFormat format, Notification notification, Venue venue)
    {
        var text = NotificationText.Sentence(notification, venue);
        return format switch
        {
            WebhookFormat.Slack => ForSlack(text),
            WebhookFormat.Teams => ForTeams(notification, text),
            WebhookFormat.Discord => ForDiscord(text),
            WebhookFormat.GoogleChat => ForGoogleChat(text),
            WebhookFormat.Ntfy => ForNtfy(notification, text),
            _ => WithEveryField(notification, venue, text),
        };
    }

    private static WebhookMessage AsJson(object body) => new(JsonSerializer.Serialize(body, Json), "application/json");

    private static string TitleOf(Notification notification) =>
        $"FleetControl: {NotificationText.Headline(notification)}";

    private static WebhookMessage WithEveryField(Notification notification, Venue venue, string text) =>
        AsJson(
            new
            {
                notification.Id,
                notification.Device,
                notification.Kind,
                notification.Severity,
                notification.Since,
                notification.Message,
                notification.Status,
                notification.Devices,
                Venue = venue.Name,
                Text = ChatMarkup.EscapeEntities(text),
            }
        );

    private static WebhookMessage ForSlack(string text) =>
        AsJson(
            new
            {
                text = NotificationText.Fit(text, MaxChatLength, ChatMarkup.EscapeForSlack),
                mrkdwn = false,
                unfurl_links = false,
                unfurl_media = false,
            }
        );

    private static WebhookMessage ForDiscord(string text) =>
        AsJson(
            new
            {
                content = NotificationText.Fit(text, MaxDiscordLength, ChatMarkup.EscapeForDiscord),
                allowed_mentions = new { parse = Array.Empty<string>() },
                flags = DiscordSuppressEmbeds,
            }
        );

    /// <summary>Google Chat refuses a body with any field that it does not know.</summary>
    private static WebhookMessage ForGoogleChat(string text) =>
        AsJson(new { text = NotificationText.Fit(text, MaxChatLength, ChatMarkup.EscapeForGoogleChat) });

    private static WebhookMessage ForTeams(Notification notification, string text)
    {
        var title = new
        {
            type = "TextBlock",
            text = TitleOf(notification),
            weight = "Bolder",
        };
        var run = new { type = "TextRun", text = NotificationText.Fit(text, MaxChatLength, ChatMarkup.EscapeForTeams) };
        var card = new Dictionary<string, object>
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = new object[] { title, new { type = "RichTextBlock", inlines = new[] { run } } },
        };
        var attachment = new
        {
            contentType = "application/vnd.microsoft.card.adaptive",
            contentUrl = (string?)null,
            content = card,
        };
        return AsJson(new { type = "message", attachments = new[] { attachment } });
    }

    /// <summary>ntfy shows a body as plain text unless it is told otherwise.</summary>
    private static WebhookMessage ForNtfy(Notification notification, string text)
    {
        var isUrgent = notification is { Status: NotificationStatus.Raised, Severity: Severity.Fault };
        return new WebhookMessage(NotificationText.Fit(text, MaxNtfyLength, escape: plain => plain), "text/plain")
        {
            Headers = [("X-Title", TitleOf(notification)), ("X-Priority", isUrgent ? "high" : "default")],
        };
    }
}
