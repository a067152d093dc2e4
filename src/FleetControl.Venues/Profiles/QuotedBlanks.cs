using FleetControl.Venues.Files;

namespace FleetControl.Venues.Profiles;

/// <summary>Gives quoted values back the blanks at their edges, such as "\r", which are bytes on the wire.</summary>
internal static class QuotedBlanks
{
    /// <param name="keys">The top-level keys under which to restore them.</param>
    public static YamlNode.Map Restore(YamlNode.Map profile, ImmutableArray<string> keys)
    {
        var entries = profile.Entries.Select(entry =>
            keys.Any(key => KeyPaths.IsSameKey(entry.Key.Text, key)) ? Restore(entry) : entry
        );
        return profile with { Entries = [.. entries] };
    }

    private static YamlEntry Restore(YamlEntry entry) => entry with { Value = Restore(entry.Value) };

    private static YamlNode Restore(YamlNode node) =>
        node switch
        {
            YamlNode.Scalar { QuotedText: { } text } scalar => scalar with { Text = text },
            YamlNode.List list => list with { Items = [.. list.Items.Select(Restore)] },
            YamlNode.Map map => map with { Entries = [.. map.Entries.Select(Restore)] },
            _ => node,
        };
}
