using System.Security.Cryptography;
using System.Text;

namespace FleetControl.Domain.Venues;

/// <summary>Where notifications or heartbeats go.</summary>
/// <param name="Label">Safe to show and to log.</param>
internal abstract record Receiver(string Label)
{
    /// <summary>What the stored outbox calls it.</summary>
    public abstract string Key { get; }

    /// <summary>An address that gets each notification as an HTTP POST.</summary>
    internal sealed record Webhook(Secret Url, string Host) : Receiver($"the webhook at {Host}")
    {
        private const int KeyHashLength = 12;
        private const string KeyPrefix = "webhook-";

        public WebhookFormat Format { get; init; }

        /// <summary>A webhook's address is often its password, so only a hash of it is stored.</summary>
        public override string Key { get; } = KeyPrefix + Hash(Url);

        public static bool IsKey(string key) => key.StartsWith(KeyPrefix, StringComparison.Ordinal);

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
        /// <summary>The certificates to trust in place of the machine's, as PEM.</summary>
        public string? Authority { get; init; }

        public override string Key => "email";
    }

    /// <summary>A watchdog's address, which gets no notifications, and is called while the server is well.</summary>
    internal sealed record Heartbeat(Secret Url, string Host, TimeSpan Interval) : Receiver($"the heartbeat at {Host}")
    {
        public const string OnlyKey = "heartbeat";

        public override string Key => OnlyKey;
    }
}
