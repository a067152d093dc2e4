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

/// <summary>Makes one attempt to deliver one notice.</summary>
internal sealed class NotificationSender(ILogger<NotificationSender> log) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private readonly HttpClient _http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) }
    );

    /// <returns>Why it failed; null if it was delivered.</returns>
    public async Task<string?> DeliverAsync(Receiver receiver, Notification notice, Venue venue)
    {
        using var patience = new CancellationTokenSource(Patience);
        var text =
            $"{venue.Name}: {(notice.Status == NotificationStatus.Cleared ? "cleared" : Wording.Word(notice.Severity))}. {notice.Message}.";
        try
        {
            await (
                receiver is Receiver.Email email
                    ? MailAsync(
                        email,
                        notice with
                        {
                            Since = TimeZoneInfo.ConvertTime(notice.Since, venue.TimeZone),
                        },
                        text,
                        patience.Token
                    )
                    : PostAsync((Receiver.Webhook)receiver, notice, venue.Name, text, patience.Token)
            );
            return null;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return patience.IsCancellationRequested ? $"no answer in {Durations.Format(Patience)}" : failure.Message;
        }
    }

    public void Dispose() => _http.Dispose();

    private async Task MailAsync(Receiver.Email email, Notification notice, string text, CancellationToken cancellation)
    {
        using var message = new MimeMessage
        {
            Subject = Wording.Printable(text.Length > 150 ? text[..150] + "..." : text),
            Body = new TextPart("plain")
            {
                Text =
                    $"{text}\n\nAlert {notice.Id}, since {notice.Since:yyyy-MM-dd HH:mm zzz}.\n{string.Join(", ", notice.Devices)}\n",
            },
        };
        message.From.Add(MailboxAddress.Parse(email.From));
        message.To.AddRange(email.To.Select(MailboxAddress.Parse));

        var security = email.Security switch
        {
            MailSecurity.None => SecureSocketOptions.None,
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            MailSecurity.Auto when email.Password is null || email.Port == 465 => SecureSocketOptions.Auto,
            _ => SecureSocketOptions.StartTls,
        };
        using var smtp = new TolerantSmtpClient(log);
        await smtp.ConnectAsync(email.Host, email.Port, security, cancellation);
        if (email.Password is not null)
        {
            await smtp.AuthenticateAsync(email.User ?? email.From, email.Password.GetPlainText(), cancellation);
        }

        await smtp.SendAsync(message, cancellation);
        await smtp.DisconnectAsync(quit: true, cancellation);
    }

    private async Task PostAsync(
        Receiver.Webhook webhook,
        Notification notice,
        string venue,
        string text,
        CancellationToken cancellation
    )
    {
        // Chat tools read <...> in the text as a mention or a link, and a device's own words can end up there.
        var shown = text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);
        var body = new
        {
            notice.Id,
            notice.Device,
            notice.Kind,
            notice.Severity,
            notice.Since,
            notice.Message,
            notice.Status,
            notice.Devices,
            Venue = venue,
            Text = shown,
        };
        var url = new Uri(webhook.Url.GetPlainText());
        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new StringContent(JsonSerializer.Serialize(body, Json), Encoding.UTF8, "application/json"),
        };
        request.Headers.Authorization =
            url.UserInfo.Length == 0
                ? null
                : new AuthenticationHeaderValue(
                    "Basic",
                    Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)))
                );
        using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        response.EnsureSuccessStatusCode();
    }
}
