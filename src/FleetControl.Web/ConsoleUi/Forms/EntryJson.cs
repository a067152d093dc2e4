using System.Text.Json.Nodes;

namespace FleetControl.Web.ConsoleUi.Forms;

/// <summary>
/// Reads and writes the JSON form of a file's entry as leniently as the file is read: a key in any case, and one value
/// in place of a list. What a form does not touch stays as it is.
/// </summary>
internal static class EntryJson
{
    public static JsonNode? Find(this JsonObject entry, string key) => entry[KeyOf(entry, key)];

    /// <summary>Null removes the key.</summary>
    public static void Set(this JsonObject entry, string key, JsonNode? value)
    {
        if (value is null)
        {
            entry.Remove(KeyOf(entry, key));
            return;
        }

        entry[KeyOf(entry, key)] = value;
    }

    public static bool Has(this JsonObject entry, string key) => entry.ContainsKey(KeyOf(entry, key));

    public static string ToText(JsonNode? node) => node is JsonValue value ? value.ToString() : "";

    public static string GetText(this JsonObject entry, string key) => ToText(entry.Find(key));

    /// <summary>An empty text removes the key.</summary>
    public static void SetText(this JsonObject entry, string key, string text) =>
        entry.Set(key, string.IsNullOrWhiteSpace(text) ? null : text);

    public static bool GetFlag(this JsonObject entry, string key) =>
        entry.GetText(key).ToLowerInvariant() is "true" or "yes" or "on" or "1";

    public static void SetFlag(this JsonObject entry, string key, bool isSet) => entry.Set(key, isSet ? "true" : null);

    public static List<JsonNode> ToItems(JsonNode? node) =>
        node switch
        {
            null => [],
            JsonArray list => [.. list.OfType<JsonNode>()],
            _ => [node],
        };

    public static List<string> GetTexts(this JsonObject entry, string key) =>
        ToItems(entry.Find(key)).ConvertAll(ToText);

    public static void SetTexts(this JsonObject entry, string key, IEnumerable<string> texts)
    {
        var items = texts.Select(text => text.Trim()).Where(text => text.Length > 0).ToList();
        JsonNode? value = items switch
        {
            [] => null,
            [var only] => only,
            _ => new JsonArray([.. items.Select(item => JsonValue.Create(item))]),
        };
        entry.Set(key, value);
    }

    /// <summary>The list under a key, which is made if it is missing or is a single item.</summary>
    public static JsonArray OpenList(this JsonObject entry, string key)
    {
        if (entry.Find(key) is JsonArray list)
        {
            return list;
        }

        var made = new JsonArray([.. ToItems(entry.Find(key)).Select(item => item.DeepClone())]);
        entry.Set(key, made);
        return made;
    }

    private static string KeyOf(JsonObject entry, string key)
    {
        var written = entry.Select(pair => pair.Key);
        return written.FirstOrDefault(own => Normalize(own) == Normalize(key)) ?? key;
    }

    private static string Normalize(string key) => key.ToLowerInvariant().Replace('_', '-').Replace(' ', '-');
}
