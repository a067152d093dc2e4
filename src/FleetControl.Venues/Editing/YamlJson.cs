using System.Text.Json;
using System.Text.Json.Nodes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>
/// Turns an entry of a YAML file into JSON and back. Every value of a file is text, so it is a string.
/// </summary>
internal static class YamlJson
{
    private static readonly SourceLocation Nowhere = new("");

    public static JsonNode? ToJson(YamlNode node) =>
        node switch
        {
            YamlNode.Map map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key.Text, ToJson(entry.Value))),
                new JsonNodeOptions { PropertyNameCaseInsensitive = true }
            ),
            YamlNode.List list => new JsonArray([.. list.Items.Select(ToJson)]),
            YamlNode.Scalar { IsNull: false } scalar => JsonValue.Create(scalar.Text),
            _ => null,
        };

    /// <exception cref="InputException">Two keys differ only in case.</exception>
    public static YamlNode ToYaml(JsonNode? json) =>
        json switch
        {
            null => new YamlNode.Scalar(Nowhere, "null", IsNull: true),
            JsonObject map => ToMap(map),
            JsonArray list => new YamlNode.List(Nowhere, [.. list.Select(ToYaml)]),
            _ when json.GetValueKind() == JsonValueKind.String => ToScalar(json.GetValue<string>()),
            _ => ToScalar(json.ToJsonString()),
        };

    /// <summary>The text as it will be read from the file.</summary>
    public static YamlNode.Scalar ToScalar(string text) => new(Nowhere, TextFile.Normalize(text).Trim());

    private static YamlNode.Map ToMap(JsonObject json)
    {
        var entries = json.Select(entry => new YamlEntry(ToScalar(entry.Key), ToYaml(entry.Value))).ToImmutableArray();
        var keys = entries.GroupBy(entry => entry.Key.Text, StringComparer.OrdinalIgnoreCase);
        if (keys.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new InputException($"{Wording.Quote(repeated.Key)} is given twice. Keep one of the two.");
        }

        return new YamlNode.Map(Nowhere, entries);
    }
}
