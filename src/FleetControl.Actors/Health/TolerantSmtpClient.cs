using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using FleetControl.Domain.Text;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace FleetControl.Actors.Health;

/// <summary>
/// An SMTP client that goes on past an address which is refused for good, so that a colleague who has left does not
/// stop everyone's alerts. It also goes on past a revocation list that cannot be had: a private authority often has
/// none, and a venue's network may not reach a public one's. Every other check of the certificate holds.
/// </summary>
internal sealed class TolerantSmtpClient : SmtpClient
{
    private const int MinPermanentFailureCode = 500;

    private const X509VerificationFlags UnknownRevocation =
        X509VerificationFlags.IgnoreEndRevocationUnknown
        | X509VerificationFlags.IgnoreCertificateAuthorityRevocationUnknown
        | X509VerificationFlags.IgnoreRootRevocationUnknown;

    /// <summary>A firewall that drops the request for a list must leave time for the mail.</summary>
    private static readonly TimeSpan RevocationListTimeout = TimeSpan.FromSeconds(2);

    private readonly string? _authority;
    private string? _certificateProblem;

    /// <param name="authority">The certificates to trust in place of the machine's, as PEM.</param>
    public TolerantSmtpClient(string? authority)
    {
        _authority = authority;
        ServerCertificateValidationCallback = IsTrusted;
    }

    /// <summary>Each address that was refused, with the server's answer.</summary>
    public List<string> Refusals { get; } = [];

    public static bool IsPermanent(SmtpStatusCode status) => (int)status >= MinPermanentFailureCode;

    public string Explain(SslHandshakeException failure) =>
        _certificateProblem ?? $"TLS failed. Check the port and the encryption: {failure.GetBaseException().Message}";

    protected override SslClientAuthenticationOptions GetSslClientAuthenticationOptions(
        string host,
        RemoteCertificateValidationCallback remoteCertificateValidationCallback
    )
    {
        var policy = new X509ChainPolicy
        {
            RevocationMode = X509RevocationMode.Online,
            VerificationFlags = UnknownRevocation,
            UrlRetrievalTimeout = RevocationListTimeout,
        };
        if (_authority is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.ImportFromPem(_authority);
        }

        var options = base.GetSslClientAuthenticationOptions(host, remoteCertificateValidationCallback);
        options.CertificateChainPolicy = policy;
        return options;
    }

    protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response)
    {
        if (!IsPermanent(response.StatusCode))
        {
            // This throws, so the whole mail is tried again later.
            base.OnRecipientNotAccepted(message, mailbox, response);
        }

        Refusals.Add($"{mailbox.Address} ({(int)response.StatusCode} {response.Response})");
    }

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new SmtpCommandException(
            SmtpErrorCode.RecipientNotAccepted,
            SmtpStatusCode.MailboxUnavailable,
            $"no address is taken: {Wording.AllOf(Refusals)}"
        );

    private static string Describe(SslPolicyErrors errors, X509Chain? chain)
    {
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            return "its certificate is for another name. Write the mail server as the certificate has it";
        }

        var flags = chain?.ChainStatus.Select(status => status.Status).ToList() ?? [];
        if (flags.Contains(X509ChainStatusFlags.Revoked))
        {
            return "its certificate has been revoked";
        }

        return flags.Contains(X509ChainStatusFlags.NotTimeValid)
            ? "its certificate has expired, or this machine's clock is wrong"
            : "its certificate is not trusted. If a private authority made it, give that authority's root as 'ca'";
    }

    private bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        _certificateProblem = errors == SslPolicyErrors.None ? null : Describe(errors, chain);
        return _certificateProblem is null;
    }
}
