using FleetControl.Domain;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Sony;

/// <summary>Says what a line means to the command that is waiting. No reply names its command.</summary>
internal static class AdcpReplies
{
    public static DeviceReply.Refused UnknownCommand { get; } = new(RefusalKind.Unsupported, "err_cmd");

    /// <summary>It never leaves the session, which logs in again or fails.</summary>
    public static DeviceReply.Refused NotLoggedIn { get; } = new(RefusalKind.NotNow, "err_auth");

    public static string TrimNoise(string line)
    {
        var start = line.AsSpan().IndexOfAnyInRange('!', '~');
        return start < 0 ? "" : line[start..].TrimEnd();
    }

    public static bool IsOk(string text) => text.Equals("ok", StringComparison.OrdinalIgnoreCase);

    /// <summary>One control system expects these words in quotes. A list of faults is never taken for one.</summary>
    public static DeviceReply.Refused? ParseError(string text)
    {
        var word = text.Trim('"').ToLowerInvariant();
        return word switch
        {
            "err_cmd" => UnknownCommand,
            "err_auth" => NotLoggedIn,
            "err_option" or "err_val" => new(RefusalKind.BadValue, word),
            "err_inactive" => new(RefusalKind.NotNow, word),
            "err_internal1" or "err_internal2" => new(RefusalKind.Fault, word),
            _ => null,
        };
    }

    public static FrameVerdict<DeviceReply> JudgeSetReply(string text) =>
        IsOk(text) ? new(DeviceReply.Done, IsCertain: true) : JudgeOtherLine(text);

    /// <param name="decode">Gives null for a text that is no answer to this query.</param>
    public static FrameVerdict<DeviceReply> JudgeQueryReply(string text, Func<string, DeviceReply?> decode) =>
        ParseError(text) is null && decode(text) is { } reply ? new(reply, IsCertain: true) : JudgeOtherLine(text);

    public static DeviceReply? ToAnswer(Value? value) => value is { } known ? new DeviceReply.Answered(known) : null;

    /// <summary>The real reply may still follow a line that makes no sense.</summary>
    private static FrameVerdict<DeviceReply> JudgeOtherLine(string text)
    {
        if (ParseError(text) is { } error)
        {
            return new(error, IsCertain: true);
        }

        return new(new DeviceReply.Refused(RefusalKind.NotUnderstood, TextCoding.ToReadable(text)), IsCertain: false);
    }
}
