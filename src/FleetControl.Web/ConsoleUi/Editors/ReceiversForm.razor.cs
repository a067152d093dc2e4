using System.Text.Json.Nodes;
using FleetControl.Web.ConsoleUi.Forms;

namespace FleetControl.Web.ConsoleUi.Editors;

/// <summary>The webhooks and the mail server that get the alerts, and the heartbeat.</summary>
public partial class ReceiversForm
{
    private const string WebhooksKey = "webhooks";
    private const string MailKey = "email";
    private const string HeartbeatKey = "heartbeat";
    private const string UrlKey = "url";

    private static readonly (string Value, string Title)[] Securities =
    [
        ("", "Automatic"),
        ("starttls", "STARTTLS"),
        ("tls", "TLS"),
        ("none", "None"),
    ];

    private static readonly (string Value, string Title)[] Formats =
    [
        ("", "Tell from the address"),
        ("slack", "Slack"),
        ("teams", "Microsoft Teams"),
        ("discord", "Discord"),
        ("google-chat", "Google Chat"),
        ("ntfy", "ntfy"),
        ("json", "JSON, for a program"),
    ];

    private static readonly (string Value, string Title)[] HeartbeatIntervals =
    [
        ("", "Every minute"),
        ("5m", "Every 5 minutes"),
        ("15m", "Every 15 minutes"),
        ("1h", "Every hour"),
    ];

    private JsonObject _alerts = [];
    private JsonObject _mail = [];
    private JsonObject _heartbeat = [];
    private List<JsonObject> _webhooks = [];
    private bool _sendsMail;

    private protected override string Key => "alerts";

    private protected override void Fill(JsonNode? body)
    {
        _alerts = body as JsonObject ?? [];
        _sendsMail = _alerts.Find(MailKey) is JsonObject;
        _mail = _alerts.Find(MailKey) as JsonObject ?? [];
        var webhooks = EntryJson.ToItems(_alerts.Find(WebhooksKey));
        _webhooks = webhooks.ConvertAll(ToLongForm);
        _heartbeat = _alerts.Find(HeartbeatKey) is { } heartbeat ? ToLongForm(heartbeat) : [];
    }

    private protected override JsonNode? CreateBody()
    {
        var body = _alerts.DeepClone().AsObject();
        var webhooks = _webhooks.Where(webhook => webhook.Has(UrlKey)).Select(ToItem).ToArray();
        body.Set(WebhooksKey, webhooks.Length == 0 ? null : new JsonArray(webhooks));
        body.Set(MailKey, _sendsMail ? _mail.DeepClone() : null);
        body.Set(HeartbeatKey, _heartbeat.Has(UrlKey) ? ToItem(_heartbeat) : null);
        return body.Count == 0 ? null : body;
    }

    private static JsonObject ToLongForm(JsonNode item) => item as JsonObject ?? new() { [UrlKey] = item.DeepClone() };

    private static JsonNode ToItem(JsonObject webhook) =>
        (webhook.Count > 1 ? webhook : webhook.Find(UrlKey)!).DeepClone();
}
