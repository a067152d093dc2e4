using System.Net;
using System.Net.Mail;
using FleetControl.Domain;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>alerts</c> of venue.yaml, which says who receives notifications.</summary>
internal static class ReceiversReader
{
    private const int SmtpTlsPort = 465;
    private const int SmtpSubmissionPort = 587;

    private static readonly TimeSpan DefaultHeartbeatInterval = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan MinHeartbeatInterval = TimeSpan.FromSeconds(1);

    public static ImmutableArray<Receiver> Read(YamlNode? node, Problems problems)
    {
        if (node is null)
        {
            return [];
        }

        var fields = new YamlFields(node, "alerts", problems, "webhooks", "email", "heartbeat");
        var receivers = new List<Receiver>();
        foreach (var item in fields.GetItems("webhooks"))
        {
            if (ReadWebhook(item, problems) is { } webhook)
            {
                receivers.Add(webhook);
            }
        }

        if (fields["email"] is { } email)
        {
            receivers.Add(ReadEmail(email, problems));
        }

        if (fields["heartbeat"] is { } block && ReadHeartbeat(block, problems) is { } heartbeat)
        {
            receivers.Add(heartbeat);
        }

        return [.. receivers.DistinctBy(receiver => receiver.Key)];
    }

    private static Receiver.Webhook? ReadWebhook(YamlNode node, Problems problems)
    {
        var fields = new YamlFields(ToLongForm(node), "a webhook", problems, "url", "format");
        var url = ReadUrl(fields, "webhook", problems);
        var format = fields.ReadEnum<WebhookFormat>("format");
        if (url is null)
        {
            return null;
        }

        var address = new Uri(url.GetPlainText());
        return new Receiver.Webhook(url, address.Host) { Format = format ?? WebhookFormats.Guess(address) };
    }

    private static Receiver.Heartbeat? ReadHeartbeat(YamlNode node, Problems problems)
    {
        var fields = new YamlFields(ToLongForm(node), "the heartbeat", problems, "url", "every");
        var url = ReadUrl(fields, "heartbeat", problems);
        var interval = fields.ReadDuration("every", MinHeartbeatInterval) ?? DefaultHeartbeatInterval;
        return url is null ? null : new Receiver.Heartbeat(url, new Uri(url.GetPlainText()).Host, interval);
    }

    /// <summary>An address alone stands for a block that has only <c>url</c>.</summary>
    private static YamlNode ToLongForm(YamlNode node)
    {
        var key = new YamlNode.Scalar(node.Location, "url");
        return node as YamlNode.Map ?? new YamlNode.Map(node.Location, [new YamlEntry(key, node)]);
    }

    /// <returns>Null if a problem has been reported.</returns>
    private static Secret? ReadUrl(YamlFields fields, string what, Problems problems)
    {
        fields.Require("url", example: "https://example.org/hook");
        if (fields.ReadText("url") is not { } source || Secrets.Resolve(source, problems) is not { } secretUrl)
        {
            return null;
        }

        if (Uri.TryCreate(secretUrl.GetPlainText(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            return secretUrl;
        }

        // The address is not quoted back: it may hold a token.
        problems.Add(
            source.Location,
            $"This {what} is not a web address. Write it in full, beginning with http:// or https://."
        );
        return null;
    }

    private static Receiver.Email ReadEmail(YamlNode node, Problems problems)
    {
        var fields = new YamlFields(
            node,
            "email",
            problems,
            "host",
            "port",
            "security",
            "from",
            "to",
            "user",
            "password",
            "ca"
        );
        fields.Require("host", example: "mail.example.org");
        fields.Require("from", example: "fleet@example.org");
        fields.Require("to", example: "[ av@example.org ]");

        var security = fields.ReadEnum<MailSecurity>("security") ?? MailSecurity.Auto;
        var recipients = fields.ReadTexts("to");
        var senders = fields.ReadTexts("from");
        foreach (var address in recipients.Concat(senders))
        {
            CheckMailAddress(address, problems);
        }

        var defaultPort = security == MailSecurity.Tls ? SmtpTlsPort : SmtpSubmissionPort;
        var host = fields.ReadText("host")?.Text ?? "";
        var port = fields.ReadInteger("port", min: 1, IPEndPoint.MaxPort) ?? defaultPort;
        var sender = fields.ReadText("from")?.Text ?? "";
        var user = fields.ReadText("user")?.Text;
        var passwordText = fields.ReadText("password");
        var password = passwordText is null ? null : Secrets.Resolve(passwordText, problems);
        return new Receiver.Email(
            host,
            port,
            security,
            sender,
            [.. recipients.Select(address => address.Text)],
            user,
            password
        )
        {
            Authority = fields.ReadText("ca") is { } authority ? MailAuthorityReader.Read(authority, problems) : null,
        };
    }

    private static void CheckMailAddress(SourceText address, Problems problems)
    {
        if (address.Text.Any(char.IsControl) || !MailAddress.TryCreate(address.Text, out _))
        {
            problems.Add(
                address.Location,
                $"{Wording.Quote(address.Text)} is not an e-mail address. "
                    + "Write one such as av@example.org, and several as a list."
            );
        }
    }
}
