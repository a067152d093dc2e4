using System.Security.Cryptography;
using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Errors;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>
/// Puts a stand-in where a setting has a password or a webhook's address, so that a form can keep it without seeing it.
/// </summary>
internal static class SecretMask
{
    private const int TagLength = 12;

    private static readonly string[] SecretKeys = ["password", "webhooks", "heartbeat", "url"];

    /// <summary>A stand-in holds only while the server runs, and gives nothing to test guesses against.</summary>
    private static readonly byte[] TagKey = RandomNumberGenerator.GetBytes(SHA256.HashSizeInBytes);

    /// <summary>The keys that say where a password beside them is sent, and how.</summary>
    private static readonly string[] DestinationKeys = ["host", "broker", "port", "security", "user"];

    public static YamlNode Hide(string key, YamlNode node) => MapSecrets(key, node, destination: "", ToStandIn);

    /// <summary>Puts the secrets of the file back in the place of their stand-ins.</summary>
    /// <exception cref="InputException">A kept password would go somewhere else than it does now.</exception>
    public static YamlNode Restore(string key, YamlNode edited, YamlNode? present)
    {
        var secretsByStandIn = new Dictionary<string, (string Text, string Destination)>();
        if (present is not null)
        {
            _ = MapSecrets(key, present, destination: "", Remember);
        }

        return MapSecrets(key, edited, destination: "", Recall);

        string Remember(string text, string destination)
        {
            secretsByStandIn[ToStandIn(text, destination)] = (text, destination);
            return text;
        }

        string Recall(string text, string destination)
        {
            if (!SecretStandIn.Is(text))
            {
                return text;
            }

            if (secretsByStandIn.TryGetValue(text, out var secret) && secret.Destination == destination)
            {
                return secret.Text;
            }

            throw new InputException("A password is only kept while its server and user stay the same. Type it again.");
        }
    }

    private static string ToStandIn(string text, string destination)
    {
        var hash = HMACSHA256.HashData(TagKey, Encoding.UTF8.GetBytes($"{destination}\n{text}"));
        var tag = Convert.ToHexStringLower(hash)[..TagLength];
        var isWebAddress = Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";
        var hint = isWebAddress && destination.Length == 0 ? url!.Host : "";
        return SecretStandIn.Create(tag, Secrets.IsReference(text) ? text : hint);
    }

    /// <param name="map">Is given a secret's text and its destination.</param>
    private static YamlNode MapSecrets(string key, YamlNode node, string destination, Func<string, string, string> map)
    {
        switch (node)
        {
            case YamlNode.Map block:
                var own = string.Concat(DestinationKeys.Select(name => block[name]?.ToCanonicalText()));
                var entries = block.Entries.Select(entry =>
                    entry with
                    {
                        Value = MapSecrets(entry.Key.Text, entry.Value, own, map),
                    }
                );
                return block with { Entries = [.. entries] };
            case YamlNode.List list:
                return list with { Items = [.. list.Items.Select(item => MapSecrets(key, item, destination, map))] };
            case YamlNode.Scalar { IsNull: false } scalar
                when SecretKeys.Contains(key, StringComparer.OrdinalIgnoreCase):
                return scalar with { Text = map(scalar.Text, destination) };
            default:
                return node;
        }
    }
}
