using System.Net;
using System.Net.Mail;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues;

/// <summary>Reads the block <c>alerts</c> of venue.yaml, which says who receives notifications.</summary>
internal static class ReceiversReader
{
    private const int SmtpTlsPort = 465;
    private const int SmtpSubmissionPort = 587;

    public static ImmutableArray<Receiver> Read(YamlNode? node, Problems problems)
    {
        if (node is null)
        {
            return [];
        }

        var fields = new YamlFields(node, "alerts", problems, "webhooks", "email");
        var receivers = new List<Receiver>();
        foreach (var url in fields.ReadTexts("webhooks"))
        {
            if (ReadWebhook(url, problems) is { } webhook)
            {
                receivers.Add(webhook);
            }
        }

        if (fields["email"] is { } email)
        {
            receivers.Add(ReadEmail(email, problems));
        }

        return [.. receivers.DistinctBy(receiver => receiver.Key)];
    }

    private static Receiver.Webhook? ReadWebhook(SourceText source, Problems problems)
    {
        if (Secrets.Resolve(source, problems) is not { } secretUrl)
        {
            return null;
        }

        if (Uri.TryCreate(secretUrl.GetPlainText(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            return new Receiver.Webhook(secretUrl, url.Host);
        }

        // The address is not quoted back: it may hold a token.
        problems.Add(
            source.Location,
            "This webhook is not a web address. Write it in full, beginning with http:// or https://."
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
            "password"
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
        );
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
