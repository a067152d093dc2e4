using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.DigitalView;

/// <summary>The reply is the command's echo and then a value. There is no error reply: what the board dislikes, it ignores.</summary>
internal sealed class DigitalViewSession(ILinkChannel wire) : Session(wire, new OpcodeFramer())
{
    /// <summary>Many characters' time at 2400 baud, and a serial server's packing delay.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(300);

    private Func<string, Progress> _progress = _ => Progress.Short;

    private enum Progress
    {
        Short,
        MayBeWhole,
        Whole,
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
            catch (LinkException failure)
                when (failure is { Kind: FailureKind.NoReply, IsHangUp: false } && MayBeIgnored(profile, request))
            {
                // One silence may have been the link. Two, from a board that answers otherwise, are its way of saying no.
                var isOn = await ReadAsync(profile, profile.Heartbeat.Name) == new DeviceReply.Answered(Value.On);
                if (attempt == 2)
                {
                    // Asking every few seconds for what the board ignores would keep its line busy for nothing.
                    var isGivenUp = isOn && profile[request.Name] is { Write: null, Poll: PollRate.Often };
                    return request is DeviceRequest.Write
                        ? Unacknowledged(profile[request.Name])
                        : new DeviceReply.Refused(
                            isGivenUp ? RefusalKind.Unsupported : RefusalKind.NotNow,
                            "no answer"
                        );
                }
            }
        }
    }

    protected override async Task<T> ExpectAsync<T>(Func<string, T?> match)
        where T : class
    {
        var framer = (OpcodeFramer)Framer;
        while (true)
        {
            while (framer.Pop() is { } frame)
            {
                if (_progress(frame) != Progress.Short && match(frame) is { } understood)
                {
                    return understood;
                }
            }

            var progress = _progress(framer.Open);
            var bytes =
                progress == Progress.Whole
                    ? default
                    : await Wire.ReceiveAsync(progress == Progress.MayBeWhole ? Quiet : null);
            framer.Push(bytes.Span);
            if (bytes.IsEmpty)
            {
                framer.EndFrame();
            }
        }
    }

    private static bool MayBeIgnored(Profile profile, DeviceRequest request) =>
        request is DeviceRequest.Write || (request is DeviceRequest.Read && request.Name != profile.Heartbeat.Name);

    /// <summary>Acknowledgements can be switched off, so where the value can be read back, that decides.</summary>
    private static DeviceReply Unacknowledged(Parameter setting) =>
        setting.Read is null ? new DeviceReply.Refused(RefusalKind.BadValue, "not acknowledged") : DeviceReply.Done;

    private async Task<DeviceReply> ReadAsync(Profile profile, string name)
    {
        var (least, most) = DigitalViewCoding.Width(profile[name]);
        var answer = await CommandAsync(
            DigitalViewCoding.Spell(profile, new DeviceRequest.Read(name)),
            least,
            most,
            isRepeatable: true
        );
        return DigitalViewCoding.Decode(profile[name], answer) is { } value
            ? new DeviceReply.Answered(value)
            : new DeviceReply.Refused(RefusalKind.NotNow, $"it answered {Wording.Quote(answer)}");
    }

    private async Task<DeviceReply> WriteAsync(Profile profile, DeviceRequest.Write write)
    {
        var setting = profile[write.Name];
        var answer = await CommandAsync(
            DigitalViewCoding.Spell(profile, write),
            0,
            setting.Coding.Digits,
            isRepeatable: true
        );
        return DigitalViewCoding.Decode(setting, answer) is not { } result ? Unacknowledged(setting)
            : result == write.Value ? DeviceReply.Done
            : new DeviceReply.Refused(RefusalKind.BadValue, $"it stays at {result}");
    }

    private async Task<DeviceReply> ActAsync(Profile profile, DeviceRequest.Act act)
    {
        var options = profile.FindAction(act.Name)!.Options;
        var digits = TextCoding.Integer(options.GetValueOrDefault(DigitalViewProtocol.AnswerDigitsOption, ""));
        var takes = Durations.Parse(options.GetValueOrDefault(DigitalViewProtocol.TakesOption, ""));
        var answer = await CommandAsync(
            DigitalViewCoding.Spell(profile, act),
            digits ?? 1,
            digits ?? 1,
            isRepeatable: false,
            takes
        );
        return digits is null && answer[0] != '1'
            ? new DeviceReply.Refused(RefusalKind.NotNow, "the board says that it failed")
            : DeviceReply.Done;
    }

    /// <returns>What follows the echo.</returns>
    private Task<string> CommandAsync(string command, int least, int most, bool isRepeatable, TimeSpan? timeout = null)
    {
        _progress = frame =>
            frame.Length < command.Length + least
            || frame[0] != command[0]
            || !frame.StartsWith(command, StringComparison.OrdinalIgnoreCase)
                ? Progress.Short
            : frame.Length < command.Length + most ? Progress.MayBeWhole
            : Progress.Whole;
        return AskAsync(
            () =>
            {
                Framer.Reset();
                return Wire.SendAsync(Encoding.Latin1.GetBytes(command), timeout: timeout);
            },
            frame => frame[command.Length..],
            isRepeatable
        );
    }
}
