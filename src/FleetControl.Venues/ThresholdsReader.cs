using System.Net.Mail;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;
using FleetControl.Venues.Profiles;

namespace FleetControl.Venues;

/// <summary>Reads the blocks <c>health</c> and <c>alerts</c> of venue.yaml.</summary>
internal sealed class HealthReader(Catalog catalog, Problems problems)
{
    private static readonly string[] ModelKeys =
    [
        "temperature-warning",
        "temperature-fault",
        "lamp-hours",
        "lamp-warning-percent",
        "no-signal-after",
        "offline-after",
    ];

    public Thresholds ReadThresholds(YamlNode? node)
    {
        if (node is null)
        {
            return new Thresholds();
        }

        var fields = new Fields(node, "health", problems, [.. ModelKeys, "clear-after", "models"]);
        var venue = Over(new Thresholds(), fields);
        var models = fields
            .Entries("models")
            .Select(entry =>
                (
                    Model: catalog.Find(entry.Key.Typed, problems)?.Model,
                    Own: Over(
                        venue with
                        {
                            LampHours = null,
                        },
                        new Fields(entry.Value, "a model's health", problems, ModelKeys)
                    )
                )
            );
        return venue with
        {
            ClearAfter = fields.Duration("clear-after") ?? venue.ClearAfter,
            Models = models
                .Where(model => model.Model is not null)
                .DistinctBy(model => model.Model)
                .ToImmutableDictionary(model => model.Model!, model => model.Own),
        };
    }

    public ImmutableArray<Receiver> ReadReceivers(YamlNode? node)
    {
        var fields = node is null ? null : new Fields(node, "alerts", problems, "webhooks", "email");
        Receiver?[] receivers =
        [
            .. fields?.Texts("webhooks").Select(ReadWebhook) ?? [],
            fields?["email"] is { } email ? ReadEmail(email) : null,
        ];
        return [.. receivers.OfType<Receiver>().DistinctBy(receiver => receiver.Key)];
    }

    private Thresholds Over(Thresholds basis, Fields fields)
    {
        var warning = fields.Number("temperature-warning");
        var read = basis with
        {
            TemperatureWarning = warning ?? basis.TemperatureWarning,
            TemperatureFault = fields.Number("temperature-fault")
                ?? Math.Max(basis.TemperatureFault, (warning ?? 0) + 5),
            LampHours = fields.Integer("lamp-hours", 1, 1_000_000) ?? basis.LampHours,
            LampWarningPercent = fields.Integer("lamp-warning-percent", 1, 100) ?? basis.LampWarningPercent,
            NoSignalAfter = fields.Duration("no-signal-after") ?? basis.NoSignalAfter,
            OfflineAfter = fields.Duration("offline-after") ?? basis.OfflineAfter,
        };
        if (warning > read.TemperatureFault)
        {
            problems.Add(
                fields["temperature-warning"]!.Place,
                "temperature-warning is above temperature-fault. Swap the two."
            );
        }

        return read;
    }

    /// <summary>The address is not quoted back: it may hold a token.</summary>
    private Receiver? ReadWebhook(SourceText typed)
    {
        var url = Secrets.Resolve(typed, problems);
        if (
            Uri.TryCreate(url?.GetPlainText(), UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
        )
        {
            return new Receiver.Webhook(url!, address.Host);
        }

        if (url is not null)
        {
            problems.Add(
                typed.Location,
                "This webhook is not a web address. Write it in full, beginning with http:// or https://."
            );
        }

        return null;
    }

    private Receiver.Email ReadEmail(YamlNode node)
    {
        var fields = new Fields(node, "email", problems, "host", "port", "security", "from", "to", "user", "password")
            .Require("host", "mail.example.org")
            .Require("from", "fleet@example.org")
            .Require("to", "[ av@example.org ]");
        var security = fields.Choice<MailSecurity>("security") ?? MailSecurity.Auto;
        foreach (
            var address in fields
                .Texts("to")
                .Concat(fields.Texts("from"))
                .Where(address => address.Text.Any(char.IsControl) || !MailAddress.TryCreate(address.Text, out _))
        )
        {
            problems.Add(
                address.Location,
                $"{Wording.Quote(address.Text)} is not an e-mail address. Write one such as av@example.org, and several as a list."
            );
        }

        return new Receiver.Email(
            fields.Text("host")?.Text ?? "",
            fields.Integer("port", 1, 65535) ?? (security == MailSecurity.Tls ? 465 : 587),
            security,
            fields.Text("from")?.Text ?? "",
            [.. fields.Texts("to").Select(address => address.Text)],
            fields.Text("user")?.Text,
            fields.Text("password") is { } password ? Secrets.Resolve(password, problems) : null
        );
    }
}
