using System.Security.Cryptography;
using System.Text;

namespace FleetControl.Domain.Venues;

/// <summary>Where notifications go.</summary>
/// <param name="Label">Safe to show and to log.</param>
internal abstract record Receiver(string Label)
{
    /// <summary>What the stored outbox calls it.</summary>
    public abstract string Key { get; }

    /// <summary>An address that gets each notification as an HTTP POST.</summary>
    internal sealed record Webhook(Secret Url, string Host) : Receiver($"the webhook at {Host}")
    {
        private const int KeyHashLength = 12;

        /// <summary>A webhook's address is often its password, so only a hash of it is stored.</summary>
        public override string Key { get; } = $"webhook-{Hash(Url)}";

        private static string Hash(Secret url)
        {
            var hash = SHA256.HashData(Encoding.UTF8.GetBytes(url.GetPlainText()));
            return Convert.ToHexStringLower(hash)[..KeyHashLength];
        }
    }

    /// <summary>A mail server, and the people who get each notification through it.</summary>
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
