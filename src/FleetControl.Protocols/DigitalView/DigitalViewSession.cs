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
    private const char ResultSucceeded = '1';

    /// <summary>Many characters' time at 2400 baud, and a serial server's packing delay.</summary>
    private static readonly TimeSpan EndOfReplyTimeout = TimeSpan.FromMilliseconds(300);

    private string _awaitedEcho = "";
    private AnswerLength _awaitedLength;

    /// <summary>How much of the awaited reply a frame holds.</summary>
    private enum ReplyProgress
    {
        /// <summary>It is too short, or is not the awaited reply at all.</summary>
        Incomplete,

        /// <summary>It is long enough, but more may follow.</summary>
        MayBeComplete,

        Complete,
    }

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
            catch (LinkException failure) when (failure.IsTimeout && MayBeIgnored(profile, request))
            {
                // If the board is silent about this too, it is gone, and the exchange fails here.
                var heartbeat = await ReadAsync(profile, profile.Heartbeat.Name);
                if (attempt == MaxAttempts)
                {
                    return InterpretSilence(profile[request.Name], request, heartbeat);
                }
            }
        }
    }

    protected override async Task<T> ExpectAsync<T>(Func<string, T?> parse)
        where T : class
    {
        var framer = (OpcodeFramer)Framer;
        while (true)
        {
            while (framer.Pop() is { } frame)
            {
                if (ProgressOf(frame) != ReplyProgress.Incomplete && parse(frame) is { } reply)
                {
                    return reply;
                }
            }

            var progress = ProgressOf(framer.PartialFrame);
            if (progress == ReplyProgress.Complete)
            {
                framer.EndFrame();
                continue;
            }

            TimeSpan? quietTimeout = progress == ReplyProgress.MayBeComplete ? EndOfReplyTimeout : null;
            var bytes = await Channel.ReceiveAsync(quietTimeout);
            framer.Push(bytes.Span);
            if (bytes.IsEmpty)
            {
                framer.EndFrame();
            }
        }
    }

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

    private async Task<DeviceReply> ReadAsync(Profile profile, string name)
    {
        var parameter = profile[name];
        var command = DigitalViewCoding.FormatCommand(profile, new DeviceRequest.Read(name));
        var answer = await SendCommandAsync(command, DigitalViewCoding.AnswerLengthOf(parameter), isRepeatable: true);
        if (DigitalViewCoding.Decode(parameter, answer) is not { } value)
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, $"it answered {Wording.Quote(answer)}");
        }

        return new DeviceReply.Answered(value);
    }

    private async Task<DeviceReply> WriteAsync(Profile profile, DeviceRequest.Write write)
    {
        var setting = profile[write.Name];
        var command = DigitalViewCoding.FormatCommand(profile, write);
        var length = new AnswerLength(Min: 0, Max: setting.Coding.Digits);
        var answer = await SendCommandAsync(command, length, isRepeatable: true);
        if (DigitalViewCoding.Decode(setting, answer) is not { } result)
        {
            return InterpretUnacknowledgedWrite(setting);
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
        var isAnsweredWithResult = valueDigits is null;
        if (isAnsweredWithResult && answer[0] != ResultSucceeded)
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, "the board says that it failed");
        }

        return DeviceReply.Done;
    }

    /// <returns>What follows the echo.</returns>
    private Task<string> SendCommandAsync(
        string command,
        AnswerLength length,
        bool isRepeatable,
        TimeSpan? timeout = null
    )
    {
        _awaitedEcho = command;
        _awaitedLength = length;
        return AskAsync(SendAsync, frame => frame[command.Length..], isRepeatable);

        Task SendAsync()
        {
            Framer.Reset();
            return Channel.SendAsync(Encoding.Latin1.GetBytes(command), timeout: timeout);
        }
    }

    private ReplyProgress ProgressOf(string frame)
    {
        var answerLength = frame.Length - _awaitedEcho.Length;
        if (answerLength < _awaitedLength.Min)
        {
            return ReplyProgress.Incomplete;
        }

        // The argument may be echoed in either case. The opcode may not: C0h and E0h are one letter in Latin-1.
        var isEcho = frame[0] == _awaitedEcho[0] && frame.StartsWith(_awaitedEcho, StringComparison.OrdinalIgnoreCase);
        if (!isEcho)
        {
            return ReplyProgress.Incomplete;
        }

        return answerLength < _awaitedLength.Max ? ReplyProgress.MayBeComplete : ReplyProgress.Complete;
    }
}
