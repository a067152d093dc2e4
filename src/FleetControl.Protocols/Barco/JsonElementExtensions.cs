using System.Text.Json;

namespace FleetControl.Protocols.Barco;

/// <summary>Reads JSON of any shape without throwing. What is missing is of the kind Undefined.</summary>
internal static class JsonElementExtensions
{
    public static bool HasValue(this JsonElement element) =>
        element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public static JsonElement GetMember(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    public static IEnumerable<JsonElement> GetItems(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];

    /// <summary>A string without its quotes, nothing for no value, and anything else as JSON.</summary>
    public static string ToText(this JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => "",
            JsonValueKind.String => element.GetString()!,
            _ => element.GetRawText(),
        };
}
