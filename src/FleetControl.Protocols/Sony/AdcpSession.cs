using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Sony;

/// <summary>ADCP: one line out and one line back, on a connection that stays open.</summary>
internal sealed class AdcpSession : Session
{
    /// <summary>On the diagnosis: a second query, whose list is added to that of the first.</summary>
    public const string WarningsOption = "warnings";
    public const string PowerQuery = "power_status ?";

    private const string ErrorQuery = "error ?";

    private readonly Profile _profile;
    private readonly AdcpLogin _login;
    private bool _mayGetLateReply;

    /// <summary>The latest power that was read was "on", so the projector is not in low-power standby.</summary>
    private bool _isAwake;

    public AdcpSession(ILinkChannel channel, DeviceSpec device)
        : base(channel, DelimitedFramer.ForLines())
    {
        _profile = device.Profile;
        _login = new AdcpLogin(channel, Framer, device);
    }

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        try
        {
            return await SendRequestAsync(request);
        }
        catch (LinkException failure) when (failure.Kind == FailureKind.NoReply)
        {
            // A serial line delivers a late reply to the next connection. The projector's own port does not.
            _mayGetLateReply = !_login.IsOnLan;
            throw;
        }
    }

    protected override Task HandshakeAsync() => _login.RunAsync();

    private async Task<DeviceReply> SendRequestAsync(DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(_profile, request);
        if (request is not DeviceRequest.Read)
        {
            _isAwake &= request.Name != Names.Power;
            return await SendCommandAsync(command, AdcpReplies.JudgeSetReply, request is DeviceRequest.Write);
        }

        var parameter = _profile[request.Name];
        if (parameter.Name == Names.Diagnosis)
        {
            return await ReadDiagnosisAsync(parameter, command);
        }

        _isAwake &= parameter.Name != Names.Power;
        var reply = await QueryAsync(command, text => AdcpValues.Decode(parameter, text));
        _isAwake |= parameter.Name == Names.Power && reply == new DeviceReply.Answered(Value.On);
        return reply;
    }

    private async Task<DeviceReply> ReadDiagnosisAsync(Parameter parameter, string query)
    {
        var reply = await QueryAsync(query, Decode);
        var warningsQuery = parameter.Coding.Options.GetValueOrDefault(WarningsOption);
        if (reply is not DeviceReply.Answered errors || warningsQuery is null)
        {
            return reply;
        }

        var warningsReply = await QueryAsync(warningsQuery, Decode);
        if (warningsReply is DeviceReply.Answered warnings)
        {
            return new DeviceReply.Answered(AdcpDiagnosis.Combine(errors.Value, warnings.Value));
        }

        // With the warnings unknown, "no error" is not yet "ok".
        var isEnough = errors.Value.Text != Names.NoFault || warningsReply == AdcpReplies.UnknownCommand;
        return isEnough ? errors : warningsReply;

        static DeviceReply? Decode(string text) => AdcpReplies.ToAnswer(AdcpDiagnosis.Decode(text));
    }

    private Task<DeviceReply> QueryAsync(string query, Func<string, DeviceReply?> decode) =>
        SendCommandAsync(query, text => AdcpReplies.JudgeQueryReply(text, decode), isRepeatable: true);

    private async Task<DeviceReply> SendCommandAsync(
        string command,
        Func<string, FrameVerdict<DeviceReply>> judge,
        bool isRepeatable
    )
    {
        if (_mayGetLateReply)
        {
            await FlushLateReplyAsync();
        }

        var verdict = await AskLoggedInAsync(command, judge, isRepeatable);
        if (verdict.Reply == AdcpReplies.UnknownCommand && !_isAwake)
        {
            // In low-power standby the first command only wakes the projector, and is not carried out.
            verdict = await AskLoggedInAsync(command, judge, isRepeatable);
        }

        _mayGetLateReply = !verdict.IsCertain;
        return verdict.Reply!;
    }

    /// <summary>
    /// Two queries whose answers cannot be mistaken for each other flush the line: whatever is late arrives before
    /// the answer to the second.
    /// </summary>
    private async Task FlushLateReplyAsync()
    {
        await AskLoggedInAsync(PowerQuery, text => JudgeByStart(text, '"'), isRepeatable: true);
        await AskLoggedInAsync(ErrorQuery, text => JudgeByStart(text, '['), isRepeatable: true);

        static FrameVerdict<DeviceReply> JudgeByStart(string text, char start)
        {
            // The late answer to a query of the other kind says that more is still to come.
            var isOfOtherKind = text is ['"' or '[', ..] && text[0] != start && AdcpReplies.ParseError(text) is null;
            return isOfOtherKind ? default : new(DeviceReply.Done, IsCertain: text.StartsWith(start));
        }
    }

    /// <summary>A command refused for its login was not carried out, so even an action may be repeated.</summary>
    private async Task<FrameVerdict<DeviceReply>> AskLoggedInAsync(
        string command,
        Func<string, FrameVerdict<DeviceReply>> judge,
        bool isRepeatable
    )
    {
        var verdict = await AskOnceAsync();
        if (verdict.Reply == AdcpReplies.NotLoggedIn)
        {
            // Only a new connection brings a new challenge.
            Channel.Close();
            verdict = await AskOnceAsync();
        }

        if (verdict.Reply == AdcpReplies.NotLoggedIn)
        {
            throw Logins.CreateFailure("the projector refuses commands for want of a login; check its password");
        }

        if (verdict.IsCertain)
        {
            _login.OnAnswered();
        }

        return verdict;

        Task<FrameVerdict<DeviceReply>> AskOnceAsync() =>
            SendAndReceiveAsync(
                () => SendWatchingEchoAsync(TextCoding.BuildFrame("", command, AdcpProtocol.LineEnd)),
                () => ExpectAnyAnswerAsync(JudgeLine),
                isRepeatable
            );

        FrameVerdict<DeviceReply> JudgeLine(string line)
        {
            var text = AdcpReplies.TrimNoise(line);
            var isNoise = text.Length == 0 && !TextCoding.IsPrintable(line);
            if (isNoise || text == command || _login.IsLateGreeting(text))
            {
                return default;
            }

            var isLoginError = AdcpReplies.ParseError(text) == AdcpReplies.NotLoggedIn;
            return isLoginError ? new(AdcpReplies.NotLoggedIn, IsCertain: true) : judge(text);
        }
    }
}
