using System.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>Makes a receiver's answer fit to show, log and store. Many answers repeat the address.</summary>
internal static class ReceiverAnswers
{
    private const int MaxLength = 400;

    /// <summary>A shorter part of an address is a word such as "api" or "hooks", unless it ends the path.</summary>
    private const int MinTokenLength = 6;

    private const int MinLastSegmentLength = 3;
    private const string Hidden = "***";

    public static string MakeSafe(string answer, Receiver receiver)
    {
        var secrets = FindSecrets(receiver).Where(secret => secret.Length > 0);
        foreach (var secret in secrets.OrderByDescending(secret => secret.Length))
        {
            answer = answer.Replace(secret, Hidden, StringComparison.Ordinal);
        }

        var words = answer.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return NotificationText.Fit(string.Join(' ', words), MaxLength, escape: plain => plain);
    }

    private static IEnumerable<string> FindSecrets(Receiver receiver) =>
        receiver switch
        {
            Receiver.Webhook webhook => FindSecrets(new Uri(webhook.Url.GetPlainText())),
            Receiver.Heartbeat heartbeat => FindSecrets(new Uri(heartbeat.Url.GetPlainText())),
            Receiver.Email { Password: { } password } email => FindSecrets(email.User ?? email.From, password),
            _ => [],
        };

    /// <summary>The password, also as AUTH LOGIN and AUTH PLAIN send it.</summary>
    private static string[] FindSecrets(string user, Secret password)
    {
        var plain = password.GetPlainText();
        return [plain, ToBase64(plain), ToBase64($"\0{user}\0{plain}")];
    }

    private static IEnumerable<string> FindSecrets(Uri url)
    {
        var segments = url.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries);
        string[] parts =
        [
            .. segments.Concat(url.Query.Split('?', '&', '=')).Where(part => part.Length >= MinTokenLength),
            .. segments.TakeLast(1).Where(last => last.Length >= MinLastSegmentLength),
            url.Query,
            url.UserInfo.Split(':', count: 2)[^1],
            ToBase64(Uri.UnescapeDataString(url.UserInfo)),
        ];
        return parts.Concat(parts.Select(Uri.UnescapeDataString));
    }

    private static string ToBase64(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));
}
