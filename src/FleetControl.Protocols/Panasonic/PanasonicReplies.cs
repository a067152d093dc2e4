using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>What the text of a reply means. Null says that it is no reply to this request.</summary>
internal static class PanasonicReplies
{
    /// <summary>The shape of a query's reply: <c>{}</c> is the value, and a closing <c>*</c> is anything.</summary>
    public const string ReplyOption = "reply";

    /// <summary>The code with which the device says that it does not know.</summary>
    public const string UnknownOption = "unknown";

    /// <summary>ER401 and ER402 come from the projector, ERR1 to ERR5 from its network module. Any other ER40x is in no manual, but clearly no value.</summary>
    public static DeviceReply? Error(string text) =>
        text.Trim().ToUpperInvariant() switch
        {
            ("ER401" or "ERR3" or "ERR4") and var code => new DeviceReply.Refused(RefusalKind.NotNow, code),
            ("ER402" or "ERR2" or "ERR5") and var code => new DeviceReply.Refused(RefusalKind.BadValue, code),
            "ERR1" => new DeviceReply.Refused(RefusalKind.Unsupported, "ERR1"),
            ['E', 'R', '4', '0', >= '0' and <= '9'] code => new DeviceReply.Refused(RefusalKind.NotNow, code),
            _ => null,
        };

    /// <summary>A set is answered by its echo. Some devices drop, shorten or pad the parameter, and some drop the VXX: of an extended command.</summary>
    public static DeviceReply? ToSet(string command, string text)
    {
        var (echo, sent) = (text.Split(':'), command.Split(':'));
        var isPadded = TextCoding.Integer(echo[^1]) is { } number && number == TextCoding.Integer(sent[^1]);
        var isReworded = Same(echo[0], sent[0]) && (text.Length < command.Length || isPadded);
        return Error(text)
            ?? (Same(text, command) || isReworded || Same("VXX:" + text, command) ? DeviceReply.Done : null);
    }

    public static DeviceReply? ToQuery(Parameter parameter, string text)
    {
        if (Error(text) is { } error)
        {
            return error;
        }

        var code = parameter.Coding.Options.TryGetValue(ReplyOption, out var shape) ? Extract(shape, text) : text;
        return code is null ? null
            : code == parameter.Coding.Options.GetValueOrDefault(UnknownOption)
                ? new DeviceReply.Refused(RefusalKind.NotNow, code)
            : TextCoding.Decode(parameter, code) is { } value ? new DeviceReply.Answered(value)
            : null;
    }

    private static bool Same(string text, string expected) =>
        text.Trim().Equals(expected, StringComparison.OrdinalIgnoreCase);

    private static string? Extract(string shape, string text)
    {
        if (
            shape.Split(WireCommand.Placeholder) is not [var before, var after]
            || !text.StartsWith(before, StringComparison.OrdinalIgnoreCase)
        )
        {
            return null;
        }

        var end =
            after.Length == 0 ? text.Length : text.IndexOf(after.TrimEnd('*'), before.Length, StringComparison.Ordinal);
        return end < 0 ? null : text[before.Length..end];
    }
}
