using System.Text;
using FleetControl.Venues.Calendars;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Backups;

/// <summary>Writes venue.yaml without its secrets, or with those of another. A <c>${NAME}</c> is no secret.</summary>
internal static class SettingsSecrets
{
    private const string PasswordKey = "password";
    private const string WebhooksKey = "webhooks";
    private const string HeartbeatKey = "heartbeat";
    private const string UrlKey = "url";

    /// <summary>The keys that say where a password beside them is sent, and how.</summary>
    private static readonly string[] DestinationKeys = ["host", "broker", "port", "security", "user"];

    public static byte[] Strip(YamlNode.Map settings) => Write(WithoutSecrets(CalendarSecrets.Strip(settings)));

    public static byte[] Merge(YamlNode.Map stripped, YamlNode.Map present) =>
        Write(WithSecrets(CalendarSecrets.Merge(stripped, present), present));

    private static byte[] Write(YamlNode.Map settings) =>
        Encoding.UTF8.GetBytes(YamlLayout.ToBlock(settings, column: 0) + "\n");

    private static bool HasKey(YamlEntry entry, string key) =>
        entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase);

    /// <param name="node">A password, or a webhook in its short or its long form.</param>
    private static bool IsSecret(YamlNode? node) =>
        node switch
        {
            YamlNode.Map webhook => IsSecret(webhook[UrlKey]),
            YamlNode.Scalar scalar => !scalar.IsNull && !Secrets.IsReference(scalar.Text),
            _ => true,
        };

    private static bool IsPassword(YamlEntry entry) =>
        (HasKey(entry, PasswordKey) || HasKey(entry, HeartbeatKey)) && IsSecret(entry.Value);

    private static YamlNode.Map WithoutSecrets(YamlNode.Map block) =>
        block with
        {
            Entries = [.. block.Entries.Where(entry => !IsPassword(entry)).Select(WithoutSecrets)],
        };

    private static YamlEntry WithoutSecrets(YamlEntry entry)
    {
        if (HasKey(entry, WebhooksKey))
        {
            return WithItems(entry, entry.Value.AsItems().Where(webhook => !IsSecret(webhook)));
        }

        return entry.Value is YamlNode.Map block ? entry with { Value = WithoutSecrets(block) } : entry;
    }

    private static YamlNode.Map WithSecrets(YamlNode.Map block, YamlNode.Map present)
    {
        var entries = block.Entries.Select(entry => WithSecrets(entry, present[entry.Key.Text]));
        var hasSameDestination = DestinationKeys.All(key =>
            block[key]?.ToCanonicalText() == present[key]?.ToCanonicalText()
        );
        if (hasSameDestination)
        {
            entries = entries.Concat(
                present.Entries.Where(entry => IsPassword(entry) && block[entry.Key.Text] is null)
            );
        }

        return block with
        {
            Entries = [.. entries],
        };
    }

    private static YamlEntry WithSecrets(YamlEntry entry, YamlNode? present)
    {
        if (present is not null && HasKey(entry, WebhooksKey))
        {
            return WithItems(entry, entry.Value.AsItems().Concat(present.AsItems().Where(IsSecret)));
        }

        return entry.Value is YamlNode.Map block && present is YamlNode.Map presentBlock
            ? entry with
            {
                Value = WithSecrets(block, presentBlock),
            }
            : entry;
    }

    private static YamlEntry WithItems(YamlEntry entry, IEnumerable<YamlNode> items) =>
        entry with
        {
            Value = new YamlNode.List(entry.Value.Location, [.. items]),
        };
}
