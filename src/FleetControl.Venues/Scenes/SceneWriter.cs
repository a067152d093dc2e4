using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Editing;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Scenes;

/// <summary>Writes captured settings as a scene that a person can go on editing.</summary>
internal static class SceneWriter
{
    // A JSON string is a YAML string.
    private static readonly JsonSerializerOptions QuotingOptions = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Devices that have the same settings share a target.</summary>
    public static string ToYaml(
        string name,
        string description,
        IEnumerable<(string Id, IEnumerable<KeyValuePair<string, Value>> Settings)> devices
    )
    {
        var yaml = new StringBuilder();
        AppendLine(yaml, $"{ToScalar(name)}:");
        AppendLine(yaml, $"  description: {ToScalar(description)}");
        AppendLine(yaml, "  targets:");

        var idsBySettingLines = devices.GroupBy(device => ToSettingLines(device.Settings), device => device.Id);
        foreach (var ids in idsBySettingLines)
        {
            AppendLine(yaml, $"    - select: [{string.Join(", ", ids.Select(ToScalar))}]");
            AppendLine(yaml, "      set:");
            yaml.Append(ids.Key);
        }

        return yaml.ToString();
    }

    /// <summary>
    /// Adds to the end of scenes.yaml, leaving its comments, its encoding and its line ends as they are.
    /// </summary>
    public static VenueDraft Append(VenueDraft draft, string yaml)
    {
        var file = draft.Find(VenueFiles.ScenesFileNames) is { } bytes
            ? EncodedText.FromBytes(bytes)
            : EncodedText.Empty;
        var oldText = file.Text.TrimEnd();
        var newText = oldText is "" or "{}" ? yaml : $"{oldText}\n\n{yaml}";
        return draft.WithFile(draft.NameOf(VenueFiles.ScenesFileNames), (file with { Text = newText }).ToBytes());
    }

    /// <summary>Reads the scenes alone, whatever state the other files are in.</summary>
    public static ImmutableArray<Scene> ReadBack(VenueDraft draft, Fleet fleet, Problems problems)
    {
        _ = VenueFiles.Find(draft.Folder, VenueFiles.ScenesFileNames, problems);
        var root = YamlEntries.Read(draft, VenueFiles.ScenesFileNames, problems);
        return new SceneReader(fleet, problems).Read(root);
    }

    /// <summary>The line end is the same on every system.</summary>
    private static void AppendLine(StringBuilder yaml, string line) => yaml.Append(line).Append('\n');

    private static string ToSettingLines(IEnumerable<KeyValuePair<string, Value>> settings)
    {
        var lines = new StringBuilder();
        foreach (var (name, value) in settings)
        {
            AppendLine(lines, $"        {ToScalar(name)}: {ToScalar(value.Text)}");
        }

        return lines.ToString();
    }

    private static string ToScalar(string text) =>
        NeedsQuotes(text) ? JsonSerializer.Serialize(text, QuotingOptions) : text;

    private static bool NeedsQuotes(string text)
    {
        var hasMeaningInYaml =
            text is "" or "-" or "null" or "Null" or "NULL" || text.StartsWith("--", StringComparison.Ordinal);
        var isPlainWord = text.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '.' or '_');
        return hasMeaningInYaml || !isPlainWord;
    }
}
