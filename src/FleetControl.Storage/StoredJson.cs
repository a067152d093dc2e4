using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetControl.Storage;

/// <summary>
/// The JSON that is stored, and that passes between nodes. These options are part of a released format.
/// </summary>
internal static class StoredJson
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            IgnoreReadOnlyProperties = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        };
}
