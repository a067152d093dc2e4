using FleetControl.Domain;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Epson;

/// <summary>Says what the lines before one colon mean to the command that is waiting.</summary>
internal static class EpsonReplies
{
    private const string SourceListQuery = "SOURCELIST?";

    /// <summary>The same word stands for bad syntax, a command that the model lacks, and "not now".</summary>
    public static DeviceReply.Refused Refusal { get; } = new(RefusalKind.NotNow, "ERR");

    /// <summary>The colon behind an event or another named line is its own, and acknowledges nothing.</summary>
    public static FrameVerdict<DeviceReply> JudgeSetReply(List<EpsonLine> lines)
    {
        if (lines.Count == 0)
        {
            return new(DeviceReply.Done, IsCertain: true);
        }

        return JudgeUnnamedLines(lines);
    }

    public static FrameVerdict<DeviceReply> JudgeQueryReply(
        string query,
        List<EpsonLine> lines,
        Func<string, DeviceReply> parseBody
    )
    {
        if (lines.FindLast(line => line.Name == EpsonLine.NameOf(query)) is { } answer)
        {
            return new(parseBody(answer.Body), IsCertain: true);
        }

        // A colon alone may be left over from an earlier write.
        return lines.Count == 0
            ? new(NotUnderstood($"{PromptFramer.Prompt}"), IsCertain: false)
            : JudgeUnnamedLines(lines);
    }

    public static DeviceReply ParseValue(Parameter parameter, string body) =>
        Decode(parameter, body) is { } value ? new DeviceReply.Answered(value) : NotUnderstood(body);

    /// <returns>Null if the body holds no value, be it odd or a placeholder.</returns>
    public static Value? Decode(Parameter parameter, string body)
    {
        if (IsPlaceholder(parameter, body))
        {
            return null;
        }

        if (parameter.Read?.Text == SourceListQuery)
        {
            return DecodeSourceList(body);
        }

        return parameter.Name == Names.LampHours
            ? DecodeLampHours(parameter, body)
            : TextCoding.Decode(parameter, body);
    }

    public static DeviceReply.Refused NotUnderstood(string text) =>
        new(RefusalKind.NotUnderstood, TextCoding.ToReadable(text));

    private static FrameVerdict<DeviceReply> JudgeUnnamedLines(List<EpsonLine> lines)
    {
        if (lines.Exists(line => line.IsRefusal))
        {
            return new(Refusal, IsCertain: true);
        }

        // The real reply may still follow a line that makes no sense.
        return lines.FindLast(line => line.Name is null) is { } odd
            ? new(NotUnderstood(odd.Body), IsCertain: false)
            : default;
    }

    private static bool IsPlaceholder(Parameter parameter, string body)
    {
        var significant = body.Where(char.IsAsciiLetterOrDigit).ToList();
        var isZeroMeaningless = parameter.Name is Names.SerialNumber or Names.Input;
        return significant.Count == 0 || (isZeroMeaningless && significant.TrueForAll(digit => digit == '0'));
    }

    /// <summary>What a model with two lamps sends is not known. Of several numbers, the highest counts.</summary>
    private static Value? DecodeLampHours(Parameter parameter, string body)
    {
        var hours = body.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(TextCoding.ParseInteger).ToList();
        return hours.TrueForAll(number => number >= 0) ? TextCoding.DecodeNumber(parameter, hours.Max()!.Value) : null;
    }

    /// <summary>The body holds pairs of a code and a name, in which <c>^</c> stands for a space.</summary>
    private static Value DecodeSourceList(string body)
    {
        var words = TextCoding.ToReadable(body).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var inputs = words.Chunk(2).Select(pair => string.Join(' ', pair).Replace('^', ' '));
        return Value.Word(string.Join(", ", inputs));
    }
}
