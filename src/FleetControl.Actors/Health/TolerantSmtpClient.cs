using MailKit.Net.Smtp;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace FleetControl.Actors.Health;

/// <summary>
/// An SMTP client that goes on past an address which is refused for good, so that a colleague who has left does not
/// stop everyone's alerts.
/// </summary>
internal sealed partial class TolerantSmtpClient(ILogger log) : SmtpClient
{
    private const int MinPermanentFailureCode = 500;

    protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response)
    {
        var isTemporary = (int)response.StatusCode < MinPermanentFailureCode;
        if (isTemporary)
        {
            // This throws, so the whole mail is tried again later.
            base.OnRecipientNotAccepted(message, mailbox, response);
        }

        LogRefused(mailbox.Address, response.Response);
    }

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new SmtpCommandException(
            SmtpErrorCode.RecipientNotAccepted,
            SmtpStatusCode.MailboxUnavailable,
            "the mail server takes none of the addresses"
        );

    [LoggerMessage(
        LogLevel.Warning,
        "The mail server refuses {Address}, which gets no alerts until it is corrected in venue.yaml: {Answer}"
    )]
    private partial void LogRefused(string address, string answer);
}
