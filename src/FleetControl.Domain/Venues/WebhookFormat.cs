namespace FleetControl.Domain.Venues;

/// <summary>The kind of body that a webhook takes.</summary>
internal enum WebhookFormat
{
    Json,
    Slack,
    Teams,
    Discord,
    GoogleChat,
    Ntfy,
}

/// <summary>Tells a webhook's format from its address.</summary>
internal static class WebhookFormats
{
    private static readonly (string Domain, WebhookFormat Format)[] KnownDomains =
    [
        ("hooks.slack.com", WebhookFormat.Slack),
        ("hooks.slack-gov.com", WebhookFormat.Slack),
        ("discord.com", WebhookFormat.Discord),
        ("discordapp.com", WebhookFormat.Discord),
        ("chat.googleapis.com", WebhookFormat.GoogleChat),
        ("api.powerplatform.com", WebhookFormat.Teams),
        ("logic.azure.com", WebhookFormat.Teams),
        ("webhook.office.com", WebhookFormat.Teams),
        ("ntfy.sh", WebhookFormat.Ntfy),
    ];

    public static WebhookFormat Guess(Uri url)
    {
        var host = $".{url.Host.TrimEnd('.')}";
        var format = KnownDomains
            .Where(known => host.EndsWith($".{known.Domain}", StringComparison.OrdinalIgnoreCase))
            .Select(known => known.Format)
            .FirstOrDefault(WebhookFormat.Json);
        return (format, url.AbsolutePath.Trim('/').Split('/')) switch
        {
            // Discord takes Slack's body at this address.
            (WebhookFormat.Discord, [.., "slack"]) => WebhookFormat.Slack,

            // A Slack workflow picks its own variables from the fields.
            (WebhookFormat.Slack, ["triggers" or "workflows", ..]) => WebhookFormat.Json,
            _ => format,
        };
    }
}
