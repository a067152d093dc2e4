using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Scenes;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Scenes;

/// <summary>Writes a captured room as a scene that a person can go on editing.</summary>
internal static class SceneWriter
{
    // A JSON string is a YAML string.
    private static readonly JsonSerializerOptions Quoting = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Devices that are alike share a target.</summary>
    public static string ToYaml(
        string name,
        string description,
        IEnumerable<(string Id, IEnumerable<KeyValuePair<string, Value>> Settings)> devices
    )
    {
        var yaml = new StringBuilder($"{Scalar(name)}:\n  description: {Scalar(description)}\n  targets:\n");
        foreach (
            var alike in devices.GroupBy(device =>
                string.Concat(
                    device.Settings.Select(setting => $"        {Scalar(setting.Key)}: {Scalar(setting.Value.Text)}\n")
                )
            )
        )
        {
            yaml.Append("    - select: [")
                .AppendJoin(", ", alike.Select(device => Scalar(device.Id)))
                .Append("]\n      set:\n")
                .Append(alike.Key);
        }

        return yaml.ToString();
    }

    /// <summary>Adds to the end of scenes.yaml, leaving its comments as they are. The file changes only if the result reads well.</summary>
    public static ImmutableArray<Scene>? Append(string folder, string yaml, Fleet fleet, Problems problems)
    {
        var name = VenueFiles.Find(folder, VenueFiles.Scenes, problems) ?? VenueFiles.Scenes[0];
        var path = Path.Combine(folder, name);
        var before = File.Exists(path) ? TextFile.Read(path, new SourceLocation(name), problems)?.TrimEnd() : "";
        var text = before is "" or "{}" ? yaml : $"{before}\n\n{yaml}";
        var scenes = new SceneReader(fleet, problems).Read(YamlFile.Parse(text, name, problems));
        if (problems.Count > 0)
        {
            return null;
        }

        try
        {
            TextFile.Replace(path, text);
            return scenes;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            problems.Add(
                new SourceLocation(name),
                $"The scene could not be saved: {failure.Message} Let the server write to the venue folder, or capture with --print."
            );
            return null;
        }
    }

    private static string Scalar(string text) =>
        text.Length > 0
        && text is not ("-" or "null" or "Null" or "NULL")
        && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.' or '_')
        && !text.StartsWith("--", StringComparison.Ordinal)
            ? text
            : JsonSerializer.Serialize(text, Quoting);
}
