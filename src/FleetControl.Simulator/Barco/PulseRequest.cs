using System.Text.Json;

namespace FleetControl.Simulator.Barco;

/// <summary>A JSON-RPC request.</summary>
/// <param name="Id">As JSON. Null if the request has none, and so gets no answer.</param>
internal sealed record PulseRequest(string Method, JsonElement Parameters, string? Id)
{
    public const string Get = "property.get";
    public const string Set = "property.set";
    public const string PowerOn = "system.poweron";
    public const string PowerOff = "system.poweroff";

    public bool IsWrite => Method is Set or PowerOn or PowerOff;

    /// <summary>The names in the parameter <c>property</c>, which holds one or a list.</summary>
    public string[] Properties =>
        this["property"] switch
        {
            { ValueKind: JsonValueKind.String } name => [name.ToString()],
            { ValueKind: JsonValueKind.Array } names => [.. names.EnumerateArray().Select(name => name.ToString())],
            _ => [],
        };

    /// <summary>For the log, as in <c>property.set optics.shutter.target Closed</c>.</summary>
    public string Text => $"{Method} {string.Join(',', Properties)} {this["value"]}".TrimEnd();

    /// <summary>A parameter, which is of the kind Undefined if it is missing.</summary>
    public JsonElement this[string name] => GetMember(Parameters, name);

    /// <returns>Null if the frame is not a request.</returns>
    public static PulseRequest? Parse(byte[] frame)
    {
        try
        {
            var message = JsonElement.Parse(frame);
            if (GetMember(message, "method") is not { ValueKind: JsonValueKind.String } method)
            {
                return null;
            }

            var id = message.TryGetProperty("id", out var given) ? given.GetRawText() : null;
            var request = new PulseRequest(method.ToString(), GetMember(message, "params"), id);

            // Bad text within a string shows only when that string is read.
            return request.Text.Length > 0 ? request : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static JsonElement GetMember(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) ? member : default;
}
