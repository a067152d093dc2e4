using System.Security.Cryptography;
using System.Text;

namespace FleetControl.Domain.Venues;

/// <summary>Where notices go.</summary>
/// <param name="Label">Safe to show and to log.</param>
internal abstract record Receiver(string Label)
{
    /// <summary>What the stored queue calls it. A webhook's address is often its password, so it is not stored.</summary>
    public abstract string Key { get; }

    internal sealed record Webhook(Secret Url, string Host) : Receiver($"the webhook at {Host}")
    {
        public override string Key { get; } =
            "webhook-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Url.GetPlainText())))[..12];
    }

    internal sealed record Email(
        string Host,
        int Port,
        MailSecurity Security,
        string From,
        ImmutableArray<string> To,
        string? User,
        Secret? Password
    ) : Receiver($"the mail server {Host}")
    {
        public override string Key => "email";
    }
}

internal enum MailSecurity
{
    /// <summary>TLS where the server offers it; and a password is never sent without.</summary>
    Auto,
    Starttls,
    Tls,
    None,
}
