using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using Verdict = FleetControl.Protocols.FrameVerdict<FleetControl.Domain.Requests.DeviceReply>;

namespace FleetControl.Protocols.PlainText;

/// <summary>One command, and what each line that follows it means.</summary>
internal sealed class TextExchange
{
    private readonly TextDialect _dialect;
    private readonly DeviceRequest _request;
    private readonly string _echo;
    private readonly bool _doesEchoRunIntoReply;
    private int _echoCount;
    private bool _hasHeardMore;

    public TextExchange(TextDialect dialect, DeviceRequest request)
    {
        _dialect = dialect;
        _request = request;
        Entry = dialect.GetEntry(request);

        var command = TextCoding.FormatCommand(dialect.Profile, request);
        Bytes = dialect.Framing.BuildFrame(command);
        _echo = dialect.Framing.ToEcho(command);
        _doesEchoRunIntoReply = dialect.Framing.RunsIntoReply(command);
    }

    public byte[] Bytes { get; }

    public TextEntry Entry { get; }

    public bool HasHeardOnlyEcho => _echoCount > 0 && !_hasHeardMore;

    /// <summary>A command may be confirmed by its own text in another case, which a query never is.</summary>
    public bool IsEcho(string line) =>
        line.Equals(
            _echo,
            _request is DeviceRequest.Read ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
        );

    /// <returns>An acceptance that is not certain may be only an echo.</returns>
    public Verdict Judge(string frame)
    {
        var line = _dialect.Framing.ToLine(frame);
        if (_doesEchoRunIntoReply && line.StartsWith(_echo, StringComparison.Ordinal))
        {
            _echoCount++;
            line = _dialect.Framing.ToLine(line[_echo.Length..]);
        }

        if (line.Length == 0)
        {
            return default;
        }

        if (IsEcho(line))
        {
            return JudgeEcho(line);
        }

        _hasHeardMore = true;
        if (_dialect.FindRefusal(line) is { } refusal)
        {
            return new Verdict(refusal, IsCertain: true);
        }

        return _request is DeviceRequest.Read ? JudgeAnswer(line, frame) : JudgeAck(line, frame);
    }

    private static DeviceReply.Refused NotUnderstood(string text) =>
        new(RefusalKind.NotUnderstood, TextCoding.ToReadable(text));

    /// <summary>A device that confirms a command by repeating it sounds just like a link that echoes.</summary>
    private Verdict JudgeEcho(string line)
    {
        _echoCount++;
        var isExpectedEcho = _dialect.Framing.Echoes && _echoCount == 1;
        var mayBeAck = _request is not DeviceRequest.Read && !isExpectedEcho && IsAck(line);
        return mayBeAck ? new Verdict(DeviceReply.Done, IsCertain: false) : default;
    }

    private Verdict JudgeAnswer(string line, string frame)
    {
        if (Entry.MatchReply(line) is { } codes)
        {
            return new Verdict(ToAnswer(codes, line), IsCertain: true);
        }

        if (IsAboutSomethingElse(line))
        {
            return default;
        }

        if (!Entry.Replies.Any(reply => reply.FitsAnything))
        {
            return JudgeUnknownLine(frame);
        }

        // Any line passes for a text, so that may be a banner, or the last words of a serial server.
        var answer = ToAnswer([line], line);
        var isOdd = answer is DeviceReply.Refused { Kind: RefusalKind.NotUnderstood };
        var isText = Entry.Parameter!.Values is Measured { IsText: true };
        return isOdd ? JudgeUnknownLine(frame) : new Verdict(answer, IsCertain: !isText);
    }

    private Verdict JudgeAck(string line, string frame)
    {
        if (IsAck(line))
        {
            return new Verdict(DeviceReply.Done, IsCertain: true);
        }

        return IsAboutSomethingElse(line) ? default : JudgeUnknownLine(frame);
    }

    private static Verdict JudgeUnknownLine(string frame) =>
        TextCoding.FindText(frame) is { } text ? new Verdict(NotUnderstood(text), IsCertain: false) : default;

    private bool IsAboutSomethingElse(string line) =>
        _dialect.IsUnasked(line) || (_dialect.FindSubjects(line) is [_, ..] subjects && !subjects.Contains(Entry));

    private DeviceReply ToAnswer(List<string> codes, string line)
    {
        var parameter = Entry.Parameter!;
        if (Entry.Assumed is { } assumed)
        {
            return new DeviceReply.Answered(assumed);
        }

        if (TextValues.IsNothing(parameter, codes))
        {
            return NoValue.Reply;
        }

        return TextValues.Decode(parameter, codes) is { } value ? new DeviceReply.Answered(value) : NotUnderstood(line);
    }

    private bool IsAck(string line) => Entry.Acks.Any(ack => ack.Match(line) is { } codes && Confirms(codes));

    /// <summary>A line that holds another value than was written is a report, and no acceptance.</summary>
    private bool Confirms(List<string> codes)
    {
        if (_request is not DeviceRequest.Write write || codes is not [var code])
        {
            return true;
        }

        var setting = Entry.Parameter!;
        var isSentCode = code.Equals(
            TextCoding.Encode(setting, write.Value).Trim(),
            StringComparison.OrdinalIgnoreCase
        );
        return isSentCode || PowerTransition.FinalValue(TextValues.Decode(setting, codes)) == write.Value;
    }
}
