using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using MailKit.Security;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace FleetControl.Actors.Health;

/// <summary>Makes one attempt to deliver one notification, by mail or to a webhook.</summary>
internal sealed class NotificationSender(ILogger<NotificationSender> log) : IDisposable
{
    private const int MaxSubjectLength = 150;
    private const int ImplicitTlsPort = 465;

    private static readonly TimeSpan DeliveryTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan MaxConnectionAge = TimeSpan.FromMinutes(2);
    private static readonly JsonSerializerOptions WebhookJson = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = MaxConnectionAge }
    );

    /// <returns>Why it failed; null if it was delivered.</returns>
    public async Task<string?> DeliverAsync(Receiver receiver, Notification notification, Venue venue)
    {
        using var timeout = new CancellationTokenSource(DeliveryTimeout);
        try
        {
            if (receiver is Receiver.Email email)
            {
                await SendMailAsync(email, notification, venue, timeout.Token);
            }
            else
            {
                await PostAsync((Receiver.Webhook)receiver, notification, venue, timeout.Token);
            }

            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return timeout.IsCancellationRequested
                ? $"no answer in {Durations.Format(DeliveryTimeout)}"
                : failure.Message;
        }
    }

    public void Dispose() => _http.Dispose();

    private static string FormatText(Notification notification, Venue venue)
    {
        var isCleared = notification.Status == NotificationStatus.Cleared;
        var status = isCleared ? "cleared" : Wording.Word(notification.Severity);
        return $"{venue.Name}: {status}. {notification.Message}.";
    }

    private static string FormatMailSubject(Notification notification, Venue venue)
    {
        var text = FormatText(notification, venue);
        var shortened = text.Length > MaxSubjectLength ? text[..MaxSubjectLength] + "..." : text;
        return Wording.Printable(shortened);
    }

    private static string FormatMailBody(Notification notification, Venue venue)
    {
        var since = TimeZoneInfo.ConvertTime(notification.Since, venue.TimeZone);
        var devices = string.Join(", ", notification.Devices);
        return $"{FormatText(notification, venue)}\n\n"
            + $"Alert {notification.Id}, since {since:yyyy-MM-dd HH:mm zzz}.\n"
            + $"{devices}\n";
    }

    private static SecureSocketOptions ChooseSecurity(Receiver.Email email)
    {
        // MailKit's Auto falls back to plain text on other ports, and a password must not be sent that way.
        var isAutoSafe = email.Password is null || email.Port == ImplicitTlsPort;
        if (email.Security == MailSecurity.Auto && isAutoSafe)
        {
            return SecureSocketOptions.Auto;
        }

        return email.Security switch
        {
            MailSecurity.None => SecureSocketOptions.None,
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            _ => SecureSocketOptions.StartTls,
        };
    }

    private static string FormatWebhookBody(Notification notification, Venue venue)
    {
        // Chat tools read <...> in the text as a mention or a link, and a device's own words can end up there.
        var escapedText = FormatText(notification, venue)
            .Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);
        var body = new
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
            Text = escapedText,
        };
        return JsonSerializer.Serialize(body, WebhookJson);
    }

    private async Task SendMailAsync(
        Receiver.Email email,
        Notification notification,
        Venue venue,
        CancellationToken cancellation
    )
    {
        using var message = new MimeMessage
        {
            Subject = FormatMailSubject(notification, venue),
            Body = new TextPart("plain") { Text = FormatMailBody(notification, venue) },
        };
        message.From.Add(MailboxAddress.Parse(email.From));
        message.To.AddRange(email.To.Select(MailboxAddress.Parse));

        using var smtp = new TolerantSmtpClient(log);
        await smtp.ConnectAsync(email.Host, email.Port, ChooseSecurity(email), cancellation);
        if (email.Password is not null)
        {
            await smtp.AuthenticateAsync(email.User ?? email.From, email.Password.GetPlainText(), cancellation);
        }

        await smtp.SendAsync(message, cancellation);
        await smtp.DisconnectAsync(quit: true, cancellation);
    }

    private async Task PostAsync(
        Receiver.Webhook webhook,
        Notification notification,
        Venue venue,
        CancellationToken cancellation
    )
    {
        var url = new Uri(webhook.Url.GetPlainText());
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(FormatWebhookBody(notification, venue), Encoding.UTF8, "application/json"),
        };
        if (url.UserInfo.Length > 0)
        {
            var userAndPassword = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo));
            request.Headers.Authorization = new AuthenticationHeaderValue(
                "Basic",
                Convert.ToBase64String(userAndPassword)
            );
        }

        using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        response.EnsureSuccessStatusCode();
    }
}
