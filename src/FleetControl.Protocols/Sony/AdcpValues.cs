using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Sony;

/// <summary>Reads the answer to a query, which is a bare JSON value.</summary>
internal static class AdcpValues
{
    /// <summary>The key that is wanted, in an answer such as <c>[{"operation":6222},{"light_src":63}]</c>.</summary>
    public const string PartOption = "part";

    private const decimal MaxMagnitude = 1_000_000_000;

    /// <returns>Null if the text cannot be an answer about this parameter.</returns>
    public static DeviceReply? Decode(Parameter parameter, string text)
    {
        // A listed word is clear without its quotes too.
        var isListedWord = text.All(char.IsAsciiLetterOrDigit) && parameter.Coding.Replies.ContainsKey(text);
        return isListedWord
            ? AdcpReplies.ToAnswer(parameter.Coding.Replies[text])
            : Read(text, root => Decode(parameter, root));
    }

    /// <returns>Null unless the text is a list of strings.</returns>
    public static List<string>? ParseWords(string text) =>
        Read(text, root => IsListOf(root, JsonValueKind.String) ? ToWords(root) : null);

    private static List<string> ToWords(JsonElement list) =>
        [.. list.EnumerateArray().Select(word => word.GetString()!)];

    private static T? Read<T>(string text, Func<JsonElement, T?> read)
        where T : class
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return read(document.RootElement);
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            // A string with a broken escape is found out only when it is read, and then by the second kind.
            return null;
        }
    }

    private static bool IsListOf(JsonElement element, JsonValueKind kind) =>
        element.ValueKind == JsonValueKind.Array
        && element.GetArrayLength() > 0
        && element.EnumerateArray().All(item => item.ValueKind == kind);

    private static DeviceReply? Decode(Parameter parameter, JsonElement root)
    {
        if (!parameter.Coding.Options.TryGetValue(PartOption, out var key))
        {
            return DecodeScalar(parameter, root);
        }

        if (!IsListOf(root, JsonValueKind.Object))
        {
            return null;
        }

        foreach (var item in root.EnumerateArray())
        {
            if (item.TryGetProperty(key, out var part))
            {
                return DecodeScalar(parameter, part);
            }
        }

        return NoValue.Reply;
    }

    private static DeviceReply? DecodeScalar(Parameter parameter, JsonElement scalar)
    {
        if (scalar.ValueKind is not (JsonValueKind.String or JsonValueKind.Number))
        {
            return null;
        }

        var code = scalar.ToString();
        if (NoValue.IsCodeOf(parameter, code))
        {
            return NoValue.Reply;
        }

        if (parameter.Values is Measured { IsText: false } && scalar.ValueKind == JsonValueKind.Number)
        {
            return AdcpReplies.ToAnswer(DecodeMeasurement(parameter.Coding, scalar));
        }

        return IsPlaceholder(parameter, code) ? null : AdcpReplies.ToAnswer(DecodeCode(parameter, code));
    }

    private static Value? DecodeMeasurement(Coding coding, JsonElement scalar)
    {
        var isUsable = scalar.TryGetDecimal(out var number) && Math.Abs(number) < MaxMagnitude;
        return isUsable ? Value.Of((number - coding.Offset) / coding.Divisor) : null;
    }

    private static Value? DecodeCode(Parameter parameter, string code)
    {
        var value = TextCoding.Decode(parameter, code);

        // Any format counts as a signal, but a word without a size or a rate is no format.
        var isFlattering = parameter.Name == Names.Signal && value == Value.Present && !code.Any(IsDigitAboveZero);
        return isFlattering ? null : value;
    }

    private static bool IsDigitAboveZero(char character) => character is >= '1' and <= '9';

    private static bool IsPlaceholder(Parameter parameter, string code)
    {
        var significant = code.Where(char.IsAsciiLetterOrDigit).ToList();
        var isText = parameter.Values is Measured { IsText: true };
        return significant.Count == 0 || (isText && significant.TrueForAll(digit => digit == '0'));
    }
}
