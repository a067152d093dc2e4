using System.Text.Json;
using System.Text.Json.Serialization;

namespace FleetControl.Contracts;

/// <summary>The JSON of the API and of the command line.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } =
        Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        return options;
    }
}
