using System.Text.RegularExpressions;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Copies;

/// <summary>
/// Takes the MQTT password out of a <see cref="VenueCopy"/>, and finds it again in the present files, if they still
/// name the same broker and user.
/// </summary>
internal static partial class BrokerRecovery
{
    private const string PasswordKey = "password";

    public static YamlNode.Map WithoutPassword(YamlNode.Map settings)
    {
        if (settings[MqttReader.Key] is not YamlNode.Map block)
        {
            return settings;
        }

        return WithBlock(settings, block with { Entries = block.Entries.RemoveAll(IsWrittenPassword) });
    }

    /// <param name="present">The present venue.yaml. Null if it cannot be read.</param>
    public static YamlNode.Map WithPassword(YamlNode.Map settings, YamlNode.Map? present)
    {
        if (settings[MqttReader.Key] is not YamlNode.Map block || present?[MqttReader.Key] is not YamlNode.Map source)
        {
            return settings;
        }

        var hasSameLogin = Read(block) is { } copied && Read(source)?.HasSameLoginAs(copied) == true;
        if (!hasSameLogin || block[PasswordKey] is not null)
        {
            return settings;
        }

        var password = source.Entries.Where(IsWrittenPassword);
        return WithBlock(settings, block with { Entries = block.Entries.AddRange(password) });
    }

    public static MqttSettings? AddPassword(MqttSettings? copied, string venueFolder)
    {
        if (copied is not { User: not null, Password: null })
        {
            return copied;
        }

        var present = VenueFiles.FindAll(venueFolder, VenueFiles.SettingsFileNames).Select(ReadBlock).Select(Read);
        var sameLogin = present.FirstOrDefault(settings => settings?.HasSameLoginAs(copied) == true);
        return copied with { Password = sameLogin?.Password };
    }

    private static MqttSettings? Read(YamlNode? block) => MqttReader.Read(block, new Problems());

    private static bool HasKey(YamlEntry entry, string key) =>
        entry.Key.Text.Equals(key, StringComparison.OrdinalIgnoreCase);

    private static bool IsWrittenPassword(YamlEntry entry) =>
        HasKey(entry, PasswordKey) && !(entry.Value is YamlNode.Scalar scalar && Secrets.IsReference(scalar.Text));

    private static YamlNode.Map WithBlock(YamlNode.Map settings, YamlNode.Map block)
    {
        var entry = settings.Entries.First(entry => HasKey(entry, MqttReader.Key));
        return settings with { Entries = settings.Entries.Replace(entry, entry with { Value = block }) };
    }

    /// <summary>If the file is not valid YAML, the block alone may still be.</summary>
    private static YamlNode? ReadBlock(string path)
    {
        var ignored = new Problems();
        var text = TextFile.Read(path, new SourceLocation(path), ignored) ?? "";
        var root = YamlFile.Parse(text, path, ignored)
            ?? YamlFile.Parse(BlockPattern().Match(text).Value, path, ignored);
        return (root as YamlNode.Map)?[MqttReader.Key];
    }

    /// <summary>The line <c>mqtt:</c>, and those below it up to the next key of the top level.</summary>
    [GeneratedRegex(@"^mqtt\s*:.*(\n([ \t#].*)?$)*", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex BlockPattern();
}
