using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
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
    /// Adds to the end of scenes.yaml, leaving its comments as they are. The file changes only if the result can be
    /// read with no problem.
    /// </summary>
    /// <returns>All the scenes of the file; null if there is a problem.</returns>
    public static ImmutableArray<Scene>? Append(string folder, string yaml, Fleet fleet, Problems problems)
    {
        var fileName = VenueFiles.Find(folder, VenueFiles.ScenesFileNames, problems) ?? VenueFiles.ScenesFileNames[0];
        var path = Path.Combine(folder, fileName);
        var location = new SourceLocation(fileName);
        var oldText = File.Exists(path) ? TextFile.Read(path, location, problems)?.TrimEnd() : "";
        var newText = oldText is "" or "{}" ? yaml : $"{oldText}\n\n{yaml}";

        var root = YamlFile.Parse(newText, fileName, problems);
        var scenes = new SceneReader(fleet, problems).Read(root);
        if (problems.Count > 0)
        {
            return null;
        }

        try
        {
            TextFile.Replace(path, newText);
            return scenes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            problems.Add(
                location,
                $"The scene could not be saved: {failure.Message} "
                    + "Let the server write to the venue folder, or capture with --print."
            );
            return null;
        }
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
