using System.Text.RegularExpressions;
using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Extron;

/// <summary>
/// Decides what a line from a unit has to do with the command that was sent. An announcement has the form of a reply,
/// an error names no command, and outside the tagging verbose modes a query gets its value alone.
/// </summary>
internal sealed partial class ExtronLines(Profile profile)
{
    /// <summary>How a profile writes the first byte of a long command.</summary>
    public const string EscapeWord = "<ESC>";

    private const string Escape = "\u001B";

    private static readonly ReplyShape VerboseModeShape = new("Vrb{}");
    private static readonly ReplyShape PartNumberShape = new("Pno{}");

    private readonly Dictionary<string, ReplyShape> _shapes = profile.Parameters.ToDictionary(
        parameter => parameter.Name,
        parameter => ReplyShape.From(parameter.Coding.Options)
    );

    /// <summary>A short command has no end: its last character triggers it.</summary>
    public static byte[] BuildFrame(string command) =>
        command.StartsWith(EscapeWord, StringComparison.Ordinal)
            ? TextCoding.BuildFrame(Escape, command[EscapeWord.Length..], "\r")
            : TextCoding.BuildFrame("", command, "");

    /// <summary>One guide prints the prompt without its colon.</summary>
    public static bool IsPrompt(string frame) => Prompt().IsMatch(TextCoding.StripNoise(frame));

    public static bool IsWelcome(string frame) => Welcome().IsMatch(frame);

    public static FrameVerdict<DeviceReply> JudgeVerboseMode(string line) =>
        VerboseModeShape.Match(line) is null ? default : new(DeviceReply.Done, IsCertain: true);

    public static FrameVerdict<DeviceReply> JudgePartNumber(string line)
    {
        if (ExtronUnit.FromAnswer(line) is { } unit)
        {
            return new(new DeviceReply.Answered(Value.Word(unit.PartNumber)), IsCertain: true);
        }

        return PartNumberShape.Match(line) is null ? default : Odd(line);
    }

    public static FrameVerdict<DeviceReply> JudgeAction(DeviceAction action, string line) =>
        ReplyShape.From(action.Options).Match(line) is null ? default : new(DeviceReply.Done, IsCertain: true);

    /// <summary>The text of a frame, without noise and without the command's echo. Empty if nothing is left.</summary>
    public string Clean(string command, string frame)
    {
        // The echo of a long command is a line of its own, and that of a short one begins the next line.
        var sent = command.Replace(EscapeWord, Escape, StringComparison.Ordinal);
        if (sent != command && frame.EndsWith(sent, StringComparison.Ordinal))
        {
            return "";
        }

        // A reply may itself begin with the command, as Frz0 does with F.
        var line = TextCoding.StripNoise(frame).Trim();
        var hasEcho = line.StartsWith(command, StringComparison.Ordinal) && !IsKnown(line);
        return hasEcho ? line[command.Length..] : line;
    }

    /// <param name="judgeOwn">Gives a verdict on a line that has the form of the awaited reply.</param>
    public FrameVerdict<DeviceReply> Judge(
        string command,
        string frame,
        Func<string, FrameVerdict<DeviceReply>> judgeOwn
    )
    {
        var line = Clean(command, frame);
        if (line.Length == 0)
        {
            return default;
        }

        if (ExtronErrors.Parse(line) is { } error)
        {
            // The part number is asked to clear the line, and an error ahead of it may be the late reply.
            return new(error, IsCertain: command != ExtronUnit.PartNumberQuery);
        }

        var verdict = judgeOwn(line);
        if (verdict.IsCertain || (verdict.Reply is not null && !Announcement().IsMatch(line)))
        {
            return verdict;
        }

        return IsKnown(line) || TextCoding.FindText(frame) is null ? default : Odd(line);
    }

    public FrameVerdict<DeviceReply> JudgeAnswer(Parameter parameter, string line)
    {
        var tagged = _shapes[parameter.Name].Match(line);
        if (tagged is null && !IsBareValue(parameter, line))
        {
            return default;
        }

        if (Decode(parameter, tagged ?? line) is not { } value)
        {
            return Odd(line);
        }

        return new(new DeviceReply.Answered(value), IsCertain: true);
    }

    public FrameVerdict<DeviceReply> JudgeWrite(Parameter setting, Value wanted, string line)
    {
        if (_shapes[setting.Name].Match(line) is not { } code)
        {
            return default;
        }

        if (Decode(setting, code) is not { } value)
        {
            return Odd(line);
        }

        // Another value may be an announcement, with the reply still to come.
        return value == wanted
            ? new(DeviceReply.Done, IsCertain: true)
            : new(new DeviceReply.Refused(RefusalKind.NotNow, $"it reports {value}"), IsCertain: false);
    }

    /// <summary>The values that a tagged line reports, of all that can also be asked for.</summary>
    public IEnumerable<(string Name, Value Value)> ListValues(string line)
    {
        foreach (var parameter in profile.Parameters.Where(parameter => parameter.Read is not null))
        {
            if (_shapes[parameter.Name].Match(line) is { } code && Decode(parameter, code) is { } value)
            {
                yield return (parameter.Name, value);
            }
        }
    }

    private static FrameVerdict<DeviceReply> Odd(string line) =>
        new(new DeviceReply.Refused(RefusalKind.NotUnderstood, line), IsCertain: false);

    private static Value? Decode(Parameter parameter, string code)
    {
        var isText = parameter.Values is Measured { IsText: true };
        var isPlaceholder = code.Length == 0 || (isText && !code.Any(char.IsAsciiLetterOrDigit));
        return isPlaceholder ? null : TextCoding.Decode(parameter, code);
    }

    private bool IsBareValue(Parameter parameter, string line)
    {
        if (parameter.Read!.Text == ExtronUnit.PartNumberQuery)
        {
            return ExtronUnit.FromAnswer(line) is not null;
        }

        // A value that is one of several in its line never comes alone.
        return _shapes[parameter.Name].IsOnlyTaggedValue && BareValue().IsMatch(line) && !IsKnown(line);
    }

    private bool IsKnown(string line) =>
        Announcement().IsMatch(line)
        || ExtronUnit.FromAnswer(line) is not null
        || VerboseModeShape.Match(line) is not null
        || _shapes.Values.Any(shape => shape.Match(line) is not null);

    [GeneratedRegex(@"^\W*Password:?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Prompt();

    [GeneratedRegex("Login (Administrator|User)", RegexOptions.IgnoreCase)]
    private static partial Regex Welcome();

    [GeneratedRegex("^[0-9][0-9.*]*$")]
    private static partial Regex BareValue();

    /// <summary>
    /// Lines that answer nothing here: the banner and its date, a new signal, a plug, copy protection, the signals of
    /// all inputs (which is not input 0), a switch of the sound alone, and the mute of one output.
    /// </summary>
    [GeneratedRegex(
        @"Extron Electronics|^[A-Z]{3}, [0-9]+ [A-Z]{3} [0-9]{4} |^(Reconfig|Hplg|Hdcp)"
            + @"|^In0+ [01](\*[01])+$|^In[0-9]+ Aud$|^Vmt[0-9]\*[0-9]$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Announcement();
}
