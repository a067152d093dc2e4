using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.DigitalView;

/// <summary>
/// Drives one Digital View board. A reply is the command's echo and then a value, with no terminator. There is no
/// error reply: the board ignores a command that it does not accept.
/// </summary>
internal sealed class DigitalViewSession(ILinkChannel channel) : Session(channel, new OpcodeFramer())
{
    /// <summary>One silence may have been the link. Two, from a board that answers otherwise, are a refusal.</summary>
    private const int MaxAttempts = 2;

    private const int ResultDigits = 1;
    private const string ResultSucceeded = "1";
    private const string ResultFailed = "0";

    /// <summary>Many characters' time at 2400 baud, and a serial server's packing delay.</summary>
    private static readonly TimeSpan EndOfReplyTimeout = TimeSpan.FromMilliseconds(300);

    private readonly DelimitedFramer _textLines = DelimitedFramer.ForLines();

    /// <summary>Until the board has answered on a connection, a line of text may be a serial server's banner.</summary>
    private bool _hasBoardAnswered;

    /// <summary>The latest full reply came behind a bare echo, which therefore was the link's.</summary>
    private bool _linkEchoes;

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        var profile = device.Profile;
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return request switch
                {
                    DeviceRequest.Write write => await WriteAsync(profile, write),
                    DeviceRequest.Act act => await ActAsync(profile, act),
                    _ => await ReadAsync(profile, request.Name),
                };
            }
            catch (TextLineException line)
            {
                return NotUnderstood(line.Message);
            }
            catch (LinkException failure) when (failure.IsTimeout && MayBeIgnored(profile, request))
            {
                // If the board is silent about this too, it is gone, and the exchange fails here.
                var heartbeat = await ReadHeartbeatAsync(profile);
                if (attempt == MaxAttempts)
                {
                    return InterpretSilence(profile[request.Name], request, heartbeat);
                }
            }
        }
    }

    protected override Task HandshakeAsync()
    {
        _hasBoardAnswered = false;
        return Task.CompletedTask;
    }

    private static DeviceReply.Refused NotUnderstood(string answer) => new(RefusalKind.NotUnderstood, answer);

    private static bool MayBeIgnored(Profile profile, DeviceRequest request) =>
        request switch
        {
            DeviceRequest.Write => true,
            DeviceRequest.Read => request.Name != profile.Heartbeat.Name,
            _ => false,
        };

    /// <summary>What it means that a board ignores a request while it answers its heartbeat.</summary>
    private static DeviceReply InterpretSilence(Parameter parameter, DeviceRequest request, DeviceReply heartbeat)
    {
        if (request is DeviceRequest.Write)
        {
            return InterpretUnacknowledgedWrite(parameter);
        }

        // Asking every few seconds for what the board ignores would keep its line busy for nothing.
        var isOn = heartbeat is DeviceReply.Answered power && power.Value == Value.On;
        var isFrequentReading = parameter is { Write: null, Poll: PollRate.Often };
        var kind = isOn && isFrequentReading ? RefusalKind.Unsupported : RefusalKind.NotNow;
        return new DeviceReply.Refused(kind, "no answer");
    }

    /// <summary>Acknowledgements can be switched off, so where the value can be read back, that decides.</summary>
    private static DeviceReply InterpretUnacknowledgedWrite(Parameter setting) =>
        setting.Read is null ? new DeviceReply.Refused(RefusalKind.BadValue, "not acknowledged") : DeviceReply.Done;

    private async Task<DeviceReply> ReadHeartbeatAsync(Profile profile)
    {
        try
        {
            return await ReadAsync(profile, profile.Heartbeat.Name);
        }
        catch (TextLineException line)
        {
            return NotUnderstood(line.Message);
        }
    }

    private async Task<DeviceReply> ReadAsync(Profile profile, string name)
    {
        var parameter = profile[name];
        var command = DigitalViewCoding.FormatCommand(profile, new DeviceRequest.Read(name));
        var answer = await SendCommandAsync(command, DigitalViewCoding.AnswerLengthOf(parameter), isRepeatable: true);
        if (DigitalViewCoding.IsNothing(parameter, answer))
        {
            return NoValue.Reply;
        }

        if (DigitalViewCoding.Decode(parameter, answer) is not { } value)
        {
            return NotUnderstood(answer);
        }

        return new DeviceReply.Answered(value);
    }

    private async Task<DeviceReply> WriteAsync(Profile profile, DeviceRequest.Write write)
    {
        var setting = profile[write.Name];
        var command = DigitalViewCoding.FormatCommand(profile, write);
        var length = new AnswerLength(Min: 0, Max: setting.Coding.Digits);
        var answer = await SendCommandAsync(command, length, isRepeatable: true);
        if (answer.Length == 0)
        {
            // A link can echo as a board does. Only a board answers a query, and without one the exchange fails here.
            await ReadHeartbeatAsync(profile);
            return InterpretUnacknowledgedWrite(setting);
        }

        if (DigitalViewCoding.Decode(setting, answer) is not { } result)
        {
            return NotUnderstood(answer);
        }

        if (result != write.Value)
        {
            return new DeviceReply.Refused(RefusalKind.BadValue, $"it stays at {result}");
        }

        return DeviceReply.Done;
    }

    private async Task<DeviceReply> ActAsync(Profile profile, DeviceRequest.Act act)
    {
        var options = profile.FindAction(act.Name)!.Options;
        var valueDigits = TextCoding.ParseInteger(
            options.GetValueOrDefault(DigitalViewProtocol.AnswerDigitsOption, "")
        );
        var timeout = Durations.Parse(options.GetValueOrDefault(DigitalViewProtocol.TakesOption, ""));
        var digits = valueDigits ?? ResultDigits;

        var command = DigitalViewCoding.FormatCommand(profile, act);
        var answer = await SendCommandAsync(command, new AnswerLength(digits, digits), isRepeatable: false, timeout);
        if (valueDigits is not null)
        {
            var isValue = answer.Length >= digits && answer.Take(digits).All(char.IsAsciiHexDigit);
            return isValue ? DeviceReply.Done : NotUnderstood(answer);
        }

        return answer.TrimEnd() switch
        {
            ResultSucceeded => DeviceReply.Done,
            ResultFailed => new DeviceReply.Refused(RefusalKind.NotNow, "the board says that it failed"),
            _ => NotUnderstood(answer),
        };
    }

    /// <returns>What follows the echo.</returns>
    private Task<string> SendCommandAsync(
        string command,
        AnswerLength length,
        bool isRepeatable,
        TimeSpan? timeout = null
    )
    {
        return SendAndReceiveAsync(SendAsync, () => ReceiveAnswerAsync(command, length), isRepeatable);

        Task SendAsync()
        {
            Framer.Reset();
            _textLines.Reset();
            return SendWatchingEchoAsync(Encoding.Latin1.GetBytes(command), timeout: timeout);
        }
    }

    private async Task<string> ReceiveAnswerAsync(string command, AnswerLength length)
    {
        var framer = (OpcodeFramer)Framer;
        var reply = new AwaitedReply(command, length, _linkEchoes);
        string? textLine = null;
        while (true)
        {
            while (framer.Pop() is { } frame)
            {
                reply.AddEndedFrame(frame);
            }

            var answer = reply.FindComplete(framer.PartialFrame);
            if (answer is not null)
            {
                return Accept(answer);
            }

            answer = reply.FindPossible(framer.PartialFrame);
            var mayHaveEnded = answer is not null || textLine is not null;
            var bytes = await ReceiveWatchingEchoAsync(mayHaveEnded ? EndOfReplyTimeout : null);
            if (bytes.IsEmpty && mayHaveEnded)
            {
                if (answer is null)
                {
                    throw new TextLineException(textLine!);
                }

                return Accept(answer);
            }

            framer.Push(bytes.Span);
            textLine = FindTextLine(bytes.Span) ?? textLine;
        }

        string Accept(string answer)
        {
            framer.Reset();
            if (answer.Length > 0)
            {
                _hasBoardAnswered = true;
                _linkEchoes = reply.HasSeenBareEcho;
            }

            return answer;
        }
    }

    /// <summary>The last line of plain text that these bytes complete, if it can be the board's.</summary>
    private string? FindTextLine(ReadOnlySpan<byte> bytes)
    {
        string? found = null;
        _textLines.Push(bytes);
        while (_textLines.Pop() is { } line)
        {
            if (_hasBoardAnswered && TextCoding.IsPrintable(line))
            {
                found = TextCoding.FindText(line) ?? found;
            }
        }

        return found;
    }

    /// <summary>Ends an exchange that was answered with a line of text, which no manual describes.</summary>
    private sealed class TextLineException(string text) : Exception(text);
}
