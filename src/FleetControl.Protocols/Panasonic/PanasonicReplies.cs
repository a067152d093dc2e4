using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Parses the text of a Panasonic reply.</summary>
internal static class PanasonicReplies
{
    /// <summary>The shape of a query's reply: <c>{}</c> is the value, and a closing <c>*</c> is anything.</summary>
    public const string ReplyOption = "reply";

    private const string ExtendedCommandPrefix = "VXX:";

    /// <summary>
    /// ER401 and ER402 come from the projector, ERR1 to ERR5 from its network module. Any other ER40x is in no manual,
    /// but is clearly no value. ERR4 is a time-out or "not now" here, and not the failure that it is in PJLink.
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

    public static DeviceReply NotUnderstood(string text) => new DeviceReply.Refused(RefusalKind.NotUnderstood, text);

    /// <summary>A write or an action is answered by its echo.</summary>
    public static DeviceReply ParseSetReply(string command, string text)
    {
        if (ParseError(text) is { } error)
        {
            return error;
        }

        return IsEchoOf(command, text) ? DeviceReply.Done : NotUnderstood(text);
    }

    public static DeviceReply ParseQueryReply(Parameter parameter, string text)
    {
        if (ParseError(text) is { } error)
        {
            return error;
        }

        var options = parameter.Coding.Options;
        var code = options.TryGetValue(ReplyOption, out var shape) ? ExtractCode(shape, text) : text;
        if (code is null)
        {
            return NotUnderstood(text);
        }

        if (ParseError(code) is { } errorInPlaceOfValue)
        {
            return errorInPlaceOfValue;
        }

        if (code == options.GetValueOrDefault(NoValue.Option))
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, code);
        }

        if (PanasonicValues.Decode(parameter, code, text) is not { } value)
        {
            return NotUnderstood(text);
        }

        return new DeviceReply.Answered(value);
    }

    /// <summary>
    /// Some devices drop, shorten or pad the argument, some add an input's source, and some drop an extended command's
    /// VXX:.
    /// </summary>
    private static bool IsEchoOf(string command, string text)
    {
        if (IsSameText(text, command) || IsSameText(ExtendedCommandPrefix + text, command))
        {
            return true;
        }

        if (text.StartsWith($"{command}:", StringComparison.OrdinalIgnoreCase))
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
        if (end >= 0)
        {
            return text[before.Length..end];
        }

        // Some send a temperature as one number, and not as a pair.
        var isTailOptional = after.EndsWith('*');
        return isTailOptional ? text[before.Length..] : null;
    }
}
