using FleetControl.Domain.Health;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace FleetControl.Actors.Health;

/// <summary>Sends a notification by mail, and says what the server's answer means for it.</summary>
internal static class MailSender
{
    private const int MaxSubjectLength = 153;
    private const int ImplicitTlsPort = 465;

    public static async Task<DeliveryResult> SendAsync(
        Receiver.Email email,
        Notification notification,
        Venue venue,
        CancellationToken cancellation
    )
    {
        using var message = CreateMessage(email, notification, venue);
        using var smtp = new TolerantSmtpClient(email.Authority);
        try
        {
            return await ConverseAsync(smtp, email, message, cancellation);
        }
        catch (SslHandshakeException failure)
        {
            return new DeliveryResult(DeliveryOutcome.TryLater, smtp.Explain(failure));
        }
        catch (AuthenticationException failure)
        {
            var answer = $"the login is refused ({failure.Message}). If it takes no passwords any more, use its relay";
            return new DeliveryResult(DeliveryOutcome.AddressRefused, answer);
        }
        catch (SmtpCommandException failure)
        {
            return new DeliveryResult(Classify(failure), $"{(int)failure.StatusCode} {failure.Message}");
        }
    }

    private static async Task<DeliveryResult> ConverseAsync(
        TolerantSmtpClient smtp,
        Receiver.Email email,
        MimeMessage message,
        CancellationToken cancellation
    )
    {
        await smtp.ConnectAsync(email.Host, email.Port, ChooseSecurity(email), cancellation);
        if (email.Password is not null)
        {
            await smtp.AuthenticateAsync(email.User ?? email.From, email.Password.GetPlainText(), cancellation);
        }

        var answer = await smtp.SendAsync(message, cancellation);
        await smtp.DisconnectAsync(quit: true, cancellation);
        return smtp.Refusals.Count == 0
            ? new DeliveryResult(DeliveryOutcome.Delivered, $"{(int)SmtpStatusCode.Ok} {answer}")
            : new DeliveryResult(DeliveryOutcome.PartlyDelivered, $"sent, but not to {Wording.AllOf(smtp.Refusals)}");
    }

    private static DeliveryOutcome Classify(SmtpCommandException failure)
    {
        if (!TolerantSmtpClient.IsPermanent(failure.StatusCode))
        {
            return DeliveryOutcome.TryLater;
        }

        var isAboutMessage = failure.ErrorCode == SmtpErrorCode.MessageNotAccepted;
        return isAboutMessage ? DeliveryOutcome.MessageRefused : DeliveryOutcome.AddressRefused;
    }

    private static MimeMessage CreateMessage(Receiver.Email email, Notification notification, Venue venue)
    {
        var text = NotificationText.Sentence(notification, venue);
        var since = TimeZoneInfo.ConvertTime(notification.Since, venue.TimeZone);
        var devices = string.Join(", ", notification.Devices);
        var body = $"{text}\n\nAlert {notification.Id}, since {since:yyyy-MM-dd HH:mm zzz}.\n{devices}\n";
        var message = new MimeMessage
        {
            Subject = NotificationText.Fit(text, MaxSubjectLength, escape: plain => plain),
            Body = new TextPart("plain") { Text = body },
        };
        message.From.Add(MailboxAddress.Parse(email.From));
        message.To.AddRange(email.To.Select(MailboxAddress.Parse));
        return message;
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
}
