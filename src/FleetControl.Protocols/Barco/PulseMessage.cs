using System.Text;
using System.Text.Json;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Barco;

/// <summary>A JSON-RPC message that has arrived: an answer, a notification, or the echo of a request.</summary>
internal sealed class PulseMessage(JsonElement root)
{
    private const int ParseError = -32700;
    private const int InvalidRequest = -32600;
    private const int NotFound = -32601;
    private const int InvalidParameters = -32602;
    private const int InternalError = -32603;
    private const int Busy = -32009;

    public JsonElement Result => root.GetMember("result");

    public bool IsError => Error.HasValue();

    public bool IsBusy => ErrorCode == Busy;

    public bool IsNotFound => ErrorCode == NotFound;

    public bool IsEcho => root.GetMember("method").HasValue() && Id.HasValue();

    /// <summary>The properties of a <c>property.changed</c>, with their new values.</summary>
    public IEnumerable<JsonProperty> Changes =>
        root.GetMember("method").ToText().Equals("property.changed", StringComparison.OrdinalIgnoreCase)
            ? root.GetMember("params")
                .GetMember("property")
                .GetItems()
                .Where(IsObject)
                .SelectMany(change => change.EnumerateObject())
            : [];

    private JsonElement Id => root.GetMember("id");

    private JsonElement Error => root.GetMember("error");

    private int? ErrorCode => TextCoding.ParseInteger(Error.GetMember("code").ToText());

    /// <returns>Null if the frame is not JSON.</returns>
    public static PulseMessage? Parse(string frame)
    {
        try
        {
            var json = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(frame));
            if (json.Contains(@"\u", StringComparison.Ordinal))
            {
                RequireReadableStrings(json);
            }

            return new PulseMessage(JsonElement.Parse(json));
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>An error without an id is about a request that the projector could not read.</summary>
    public bool Answers(string id) => Id.HasValue() ? !IsEcho && Id.ToText() == id : IsError;

    /// <summary>Null unless it is an error. "Not found" is only for now: properties come and go.</summary>
    public DeviceReply.Refused? ToRefusal()
    {
        if (!IsError)
        {
            return null;
        }

        var kind = ErrorCode switch
        {
            InvalidParameters => RefusalKind.BadValue,
            InternalError => RefusalKind.Fault,
            ParseError or InvalidRequest => RefusalKind.NotUnderstood,
            _ => RefusalKind.NotNow,
        };
        var words = Error.GetMember("message").ToText();
        return new DeviceReply.Refused(kind, DeviceText.Tidy(words.Length > 0 ? words : Error.ToText()));
    }

    private static bool IsObject(JsonElement element) => element.ValueKind == JsonValueKind.Object;

    /// <summary>Half a surrogate pair passes the parser, and throws wherever its string is read.</summary>
    private static void RequireReadableStrings(string json)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json));
        while (reader.Read())
        {
            if (reader.ValueIsEscaped)
            {
                _ = reader.GetString();
            }
        }
    }
}
