using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.PjLink;

/// <summary>Decides what a line from a PJLink device has to do with the command that was sent.</summary>
internal static class PjLinkFrames
{
    private const string LoginError = "ERRA";
    private const string GreetingPrefix = "PJLINK ";

    /// <param name="hasLogin">Only then is ERRA in place of a value a refusal, and not a name.</param>
    public static bool IsLoginError(string frame, bool hasLogin)
    {
        if (PjLinkLine.Parse(frame) is { } line)
        {
            return hasLogin && IsSame(line.Body.Trim(), LoginError);
        }

        return frame.Contains(GreetingPrefix + LoginError, StringComparison.OrdinalIgnoreCase)
            || IsSame(TextCoding.StripNoise(frame).Trim(), LoginError);
    }

    /// <param name="judgeBody">Is given the body of a line that names the command.</param>
    public static FrameVerdict<DeviceReply> Judge(
        string command,
        string frame,
        Func<string, FrameVerdict<DeviceReply>> judgeBody
    )
    {
        var line = PjLinkLine.Parse(frame);
        var isEcho = line is null && frame.TrimEnd().EndsWith(command, StringComparison.OrdinalIgnoreCase);
        if (isEcho)
        {
            return default;
        }

        line ??= PjLinkLine.ParseLoosely(frame);
        if (line is null)
        {
            return JudgeUnnamed(command, frame);
        }

        if (line.Name != PjLinkLine.NameOf(command) || IsPowerNotification(command, line))
        {
            return default;
        }

        return judgeBody(line.Body);
    }

    /// <summary>In the notification %2POWR, 1 may also mean warming.</summary>
    private static bool IsPowerNotification(string command, PjLinkLine line) =>
        line.Name == "POWR" && line.Class != PjLinkLine.ClassOf(command) && (line.Body.Trim() is "0" or "1");

    private static FrameVerdict<DeviceReply> JudgeUnnamed(string command, string frame)
    {
        if (PjLinkGreeting.Parse(frame) is not null)
        {
            return default;
        }

        var body = TextCoding.StripNoise(frame).Replace(GreetingPrefix, "", StringComparison.OrdinalIgnoreCase);
        if (PjLinkReplies.ParseError(body) is { } error)
        {
            return new(error, IsCertain: true);
        }

        if (PjLinkReplies.IsOk(body) && !PjLinkLine.BodyOf(command).StartsWith('?'))
        {
            return new(DeviceReply.Done, IsCertain: true);
        }

        if (TextCoding.FindText(frame) is not { } text)
        {
            return default;
        }

        return new(new DeviceReply.Refused(RefusalKind.NotUnderstood, text), IsCertain: false);
    }

    private static bool IsSame(string text, string expected) =>
        text.Equals(expected, StringComparison.OrdinalIgnoreCase);
}
