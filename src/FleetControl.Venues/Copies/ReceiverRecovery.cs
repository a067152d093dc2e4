using System.Text.RegularExpressions;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Copies;

/// <summary>Takes the receivers' secrets out of a <see cref="VenueCopy"/>, and finds the receivers again.</summary>
internal static partial class ReceiverRecovery
{
    private const string AlertsKey = "alerts";
    private const string WebhooksKey = "webhooks";
    private const string EmailKey = "email";
    private const string PasswordKey = "password";
    private const string HeartbeatKey = "heartbeat";
    private const string UrlKey = "url";

    public static YamlNode.Map WithoutAlerts(YamlNode.Map settings) =>
        settings with
        {
            Entries = settings.Entries.RemoveAll(entry => HasKey(entry, AlertsKey)),
        };

    /// <summary>The block <c>alerts</c>, with only the receivers that have no secret written out.</summary>
    public static YamlNode.Map AlertsWithoutSecrets(YamlNode.Map settings)
    {
        var kept = new List<YamlEntry>();
        foreach (var entry in EntriesOf(settings[AlertsKey]))
        {
            if (HasKey(entry, WebhooksKey))
            {
                var references = entry.Value.AsItems().Where(IsReference);
                kept.Add(entry with { Value = new YamlNode.List(entry.Value.Location, [.. references]) });
            }
            else if (HasKey(entry, EmailKey) && entry.Value is YamlNode.Map email && !HoldsPassword(email))
            {
                kept.Add(entry);
            }
            else if (HasKey(entry, HeartbeatKey) && IsReference(entry.Value))
            {
                kept.Add(entry);
            }
        }

        return new YamlNode.Map(settings.Location, [.. kept]);
    }

    /// <summary>The receivers that the present venue.yaml still yields, and those of the copy.</summary>
    public static ImmutableArray<Receiver> Read(string venueFolder, string copiedAlerts)
    {
        var presentBlocks = VenueFiles.FindAll(venueFolder, VenueFiles.SettingsFileNames).Select(ReadAlertsBlock);
        var copiedBlock = YamlFile.Parse(copiedAlerts, AlertsKey, new Problems());
        var receivers = presentBlocks
            .Append(copiedBlock)
            .SelectMany(block => EntriesOf(block))
            .SelectMany(ReadReceivers);
        return [.. receivers.DistinctBy(receiver => receiver.Key)];
    }

    /// <summary>The line <c>alerts:</c>, and those below it up to the next key of the top level.</summary>
    [GeneratedRegex(@"^alerts\s*:.*(\n([ \t#].*)?$)*", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex AlertsBlockPattern();

    private static bool HasKey(YamlEntry entry, string key) =>
        entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase);

    private static ImmutableArray<YamlEntry> EntriesOf(YamlNode? node) => node is YamlNode.Map map ? map.Entries : [];

    /// <param name="node">A password, or an address in its short or its long form.</param>
    private static bool IsReference(YamlNode? node) =>
        node switch
        {
            YamlNode.Map block => IsReference(block[UrlKey]),
            YamlNode.Scalar scalar => Secrets.IsReference(scalar.Text),
            _ => false,
        };

    private static bool HoldsPassword(YamlNode.Map email) =>
        email[PasswordKey] is { } password and not YamlNode.Scalar { IsNull: true } && !IsReference(password);

    /// <summary>If the file is not valid YAML, the block alone may still be.</summary>
    private static YamlNode? ReadAlertsBlock(string path)
    {
        var ignored = new Problems();
        var text = TextFile.Read(path, new SourceLocation(path), ignored) ?? "";
        var root = YamlFile.Parse(text, path, ignored)
            ?? YamlFile.Parse(AlertsBlockPattern().Match(text).Value, path, ignored);
        return (root as YamlNode.Map)?[AlertsKey];
    }

    /// <summary>A bad webhook leaves the others. A mail server with any problem is left out.</summary>
    private static IEnumerable<Receiver> ReadReceivers(YamlEntry entry)
    {
        var problems = new Problems();
        var receivers = ReceiversReader.Read(new YamlNode.Map(entry.Key.Location, [entry]), problems);
        return receivers.Where(receiver => receiver is Receiver.Webhook || problems.Count == 0);
    }
}
