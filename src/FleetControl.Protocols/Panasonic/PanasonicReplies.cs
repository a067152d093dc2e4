using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Parses the text of a Panasonic reply. Null says that the text is no reply to this request.</summary>
internal static class PanasonicReplies
{
    /// <summary>The shape of a query's reply: <c>{}</c> is the value, and a closing <c>*</c> is anything.</summary>
    public const string ReplyOption = "reply";

    /// <summary>The code with which the device says that it does not know.</summary>
    public const string UnknownOption = "unknown";

    private const string ExtendedCommandPrefix = "VXX:";

    /// <summary>
    /// ER401 and ER402 come from the projector, ERR1 to ERR5 from its network module. Any other ER40x is in no manual,
    /// but is clearly no value.
    /// </summary>
    public static DeviceReply? ParseError(string text)
    {
        var code = text.Trim().ToUpperInvariant();
        return code switch
        {
            "ER401" or "ERR3" or "ERR4" => new DeviceReply.Refused(RefusalKind.NotNow, code),
            "ER402" or "ERR2" or "ERR5" => new DeviceReply.Refused(RefusalKind.BadValue, code),
            "ERR1" => new DeviceReply.Refused(RefusalKind.Unsupported, code),
            ['E', 'R', '4', '0', >= '0' and <= '9'] => new DeviceReply.Refused(RefusalKind.NotNow, code),
            _ => null,
        };
    }

    /// <summary>The text begins as every error code does, known or not.</summary>
    public static bool LooksLikeError(string text) => text.StartsWith("ER", StringComparison.OrdinalIgnoreCase);

    /// <summary>A write or an action is answered by its echo.</summary>
    public static DeviceReply? ParseSetReply(string command, string text)
    {
        if (ParseError(text) is { } error)
        {
            return error;
        }

        return IsEchoOf(command, text) ? DeviceReply.Done : null;
    }

    public static DeviceReply? ParseQueryReply(Parameter parameter, string text)
    {
        if (ParseError(text) is { } error)
        {
            return error;
        }

        var options = parameter.Coding.Options;
        var code = options.TryGetValue(ReplyOption, out var shape) ? ExtractCode(shape, text) : text;
        if (code is null)
        {
            return null;
        }

        if (code == options.GetValueOrDefault(UnknownOption))
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, code);
        }

        return TextCoding.Decode(parameter, code) is { } value ? new DeviceReply.Answered(value) : null;
    }

    /// <summary>Some devices drop, shorten or pad the argument, and some drop an extended command's VXX:.</summary>
    private static bool IsEchoOf(string command, string text)
    {
        if (IsSameText(text, command) || IsSameText(ExtendedCommandPrefix + text, command))
        {
            return true;
        }

        var echoParts = text.Split(':');
        var commandParts = command.Split(':');
        if (!IsSameText(echoParts[0], commandParts[0]))
        {
            return false;
        }

        var isShortened = text.Length < command.Length;
        var hasSameNumber =
            TextCoding.ParseInteger(echoParts[^1]) is { } number && number == TextCoding.ParseInteger(commandParts[^1]);
        return isShortened || hasSameNumber;
    }

    private static bool IsSameText(string text, string expected) =>
        text.Trim().Equals(expected, StringComparison.OrdinalIgnoreCase);

    /// <summary>The part of the text that stands where the shape has <c>{}</c>.</summary>
    private static string? ExtractCode(string shape, string text)
    {
        if (shape.Split(WireCommand.Placeholder) is not [var before, var after])
        {
            return null;
        }

        if (!text.StartsWith(before, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        if (after.Length == 0)
        {
            return text[before.Length..];
        }

        var end = text.IndexOf(after.TrimEnd('*'), before.Length, StringComparison.Ordinal);
        return end < 0 ? null : text[before.Length..end];
    }
}
