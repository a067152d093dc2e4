using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Protocols.Extron;

/// <summary>Drives one Extron unit by its Simple Instruction Set, over Telnet or a serial line.</summary>
internal sealed class ExtronSession(ILinkChannel channel, DeviceSpec device) : Session(channel, new ExtronFramer())
{
    /// <summary>Has changes announced and answers tagged. It holds for this connection or port only.</summary>
    private const string VerboseModeCommand = ExtronLines.EscapeWord + "3CV";

    /// <summary>A serial server sends no banner, and a unit without a password no prompt.</summary>
    private static readonly TimeSpan MaxGreetingWait = TimeSpan.FromSeconds(1.5);

    private readonly Profile _profile = device.Profile;
    private readonly ExtronLines _lines = new(device.Profile);

    /// <summary>The unit is of the right model, and no reply is overdue.</summary>
    private bool _isIdentified;
    private bool _isModeChosen;
    private string _lastCommand = ExtronUnit.PartNumberQuery;

    /// <summary>It must end before the time-out, which would close the link.</summary>
    private TimeSpan GreetingWait =>
        TimeSpan.FromTicks(Math.Min(MaxGreetingWait.Ticks, _profile.Timing.Timeout.Ticks / 2));

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        try
        {
            // The same bytes mean other things on other models, and a cable can be moved unseen.
            var mustIdentify = !_isIdentified || request is not DeviceRequest.Read;
            if (mustIdentify && await IdentifyAsync() is DeviceReply.Refused refusal)
            {
                return refusal;
            }

            await ChooseVerboseModeAsync();
            return await SendRequestAsync(request);
        }
        catch (LinkException)
        {
            ForgetUnit();
            throw;
        }
    }

    protected override async Task HandshakeAsync()
    {
        _isModeChosen = false;
        if (device.Link is LinkAddress.Network && await WaitForPromptAsync())
        {
            await LogInAsync();
        }
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        // On a serial line the banner follows a power-up, which also resets the verbose mode.
        if (ExtronUnit.FromBanner(frame) is not null)
        {
            ForgetUnit();
        }

        // What a unit of another model announces means something else.
        if (!_isIdentified)
        {
            return;
        }

        foreach (var (name, value) in _lines.ListValues(_lines.Clean(_lastCommand, frame)))
        {
            RecordUnsolicited(name, value);
        }
    }

    private void ForgetUnit()
    {
        _isIdentified = false;
        _isModeChosen = false;
    }

    /// <summary>Reads the greeting. Without a password to give, there is no need to wait beyond the banner.</summary>
    /// <returns>True if the unit asks for a password.</returns>
    private async Task<bool> WaitForPromptAsync()
    {
        while (await ReceiveGreetingLineAsync() is { } line)
        {
            if (ExtronLines.IsPrompt(line))
            {
                return true;
            }

            if (ExtronUnit.FromBanner(line) is not { } unit)
            {
                continue;
            }

            RequireModel(unit);
            if (device.Password is null)
            {
                return false;
            }
        }

        return false;
    }

    /// <returns>Null once the other end has fallen quiet.</returns>
    private async Task<string?> ReceiveGreetingLineAsync()
    {
        while (true)
        {
            if (Framer.Pop() is { } line)
            {
                return line;
            }

            var bytes = await Channel.ReceiveAsync(GreetingWait);
            if (bytes.IsEmpty)
            {
                return null;
            }

            Framer.Push(bytes.Span);
        }
    }

    private async Task LogInAsync()
    {
        var password = Logins.RequirePassword(device);
        await Channel.SendAsync(TextCoding.BuildFrame("", password, "\r"), secretLength: password.Length);
        var answer = await ExpectAsync(line => IsLoginAnswer(line) ? line : null);
        if (!ExtronLines.IsWelcome(answer))
        {
            throw Logins.CreateFailure("wrong password");
        }

        // The echo of a password may itself look like the prompt.
        bool IsLoginAnswer(string line) =>
            line != password && (ExtronLines.IsWelcome(line) || ExtronLines.IsPrompt(line));
    }

    /// <summary>A unit answers in order, so this also clears the line of late replies.</summary>
    private async Task<DeviceReply> IdentifyAsync()
    {
        var reply = await AskAsync(ExtronUnit.PartNumberQuery, ExtronLines.JudgePartNumber, isRepeatable: true);
        if (reply is DeviceReply.Answered answer)
        {
            RequireModel(new ExtronUnit(answer.Value.Text));
            _isIdentified = true;
        }

        return reply;
    }

    private void RequireModel(ExtronUnit unit)
    {
        if (unit.Fits(_profile))
        {
            return;
        }

        var expected = Wording.OneOf(ExtronUnit.PartNumbersOf(_profile));
        throw new LinkException(
            FailureKind.WrongDevice,
            $"it is {unit.Describe()}, and {_profile.Model} is {expected}, "
                + "so it is sent nothing; check the model with 'fleetctl probe'"
        );
    }

    /// <summary>A refusal does no harm: bare answers are understood too, and polls find what is not announced.</summary>
    private async Task ChooseVerboseModeAsync()
    {
        if (_isModeChosen)
        {
            return;
        }

        await AskAsync(VerboseModeCommand, ExtronLines.JudgeVerboseMode, isRepeatable: true);
        _isModeChosen = true;
    }

    private Task<DeviceReply> SendRequestAsync(DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(_profile, request);
        return AskAsync(command, JudgeOwn, isRepeatable: request is not DeviceRequest.Act);

        FrameVerdict<DeviceReply> JudgeOwn(string line) =>
            request switch
            {
                DeviceRequest.Write write => _lines.JudgeWrite(_profile[write.Name], write.Value, line),
                DeviceRequest.Act => ExtronLines.JudgeAction(_profile.FindAction(request.Name)!, line),
                _ => _lines.JudgeAnswer(_profile[request.Name], line),
            };
    }

    private async Task<DeviceReply> AskAsync(
        string command,
        Func<string, FrameVerdict<DeviceReply>> judgeOwn,
        bool isRepeatable
    )
    {
        var verdict = await SendAndReceiveAsync(SendAsync, () => ExpectAnyAnswerAsync(Judge), isRepeatable);
        _isIdentified &= verdict.IsCertain;
        return verdict.Reply!;

        Task SendAsync()
        {
            _lastCommand = command;
            return SendWatchingEchoAsync(ExtronLines.BuildFrame(command));
        }

        FrameVerdict<DeviceReply> Judge(string frame)
        {
            if (ExtronLines.IsPrompt(frame))
            {
                throw CloseAtPrompt();
            }

            return _lines.Judge(command, frame, judgeOwn);
        }
    }

    /// <summary>The command has been typed into the prompt, so the login needs a new connection.</summary>
    private LinkException CloseAtPrompt()
    {
        Channel.Close();
        Logins.RequirePassword(device);
        return new LinkException(FailureKind.NoReply, "the unit asks for its password in place of an answer")
        {
            IsHangUp = true,
        };
    }
}
