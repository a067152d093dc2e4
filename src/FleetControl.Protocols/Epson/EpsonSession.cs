using System.Text;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Epson;

/// <summary>
/// ESC/VP21. A projector sends a colon when it has finished a command, and takes no other until then. After a power
/// command that may be minutes, so the write is reported as taken, and the next exchange waits for the colon.
/// </summary>
internal sealed class EpsonSession(ILinkChannel channel, DeviceSpec device) : Session(channel, new PromptFramer())
{
    private const string PowerQuery = "PWR?";

    /// <summary>A power command that has not been refused after this long is being carried out.</summary>
    private static readonly TimeSpan RefusalTimeout = TimeSpan.FromSeconds(3);

    /// <summary>A long wait is made of short ones, so that the link's own time-out does not end it.</summary>
    private static readonly TimeSpan MaxQuietStep = TimeSpan.FromSeconds(1);

    private readonly EpsonDiagnosis _diagnosis = new();
    private readonly bool _isOnLan = EscVpNet.IsUsedBy(device);

    /// <summary>The latest that was sent, by which its echo is known.</summary>
    private string _command = "";

    /// <summary>How long the colon of a power command may still take. Null if none is owed.</summary>
    private TimeSpan? _powerPromptTimeout;
    private bool _mayGetLateReply;

    private Timing Timing => device.Profile.Timing;

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        try
        {
            await WaitUntilReadyAsync();
            return await SendRequestAsync(request);
        }
        catch (LinkException failure) when (failure.Kind == FailureKind.NoReply)
        {
            // A serial line delivers a late reply to the next connection. The projector's own port does not.
            _mayGetLateReply = !_isOnLan;
            _powerPromptTimeout = null;
            throw;
        }
    }

    protected override async Task HandshakeAsync()
    {
        if (!_isOnLan)
        {
            return;
        }

        // The password is at the end of the request, so all of it counts as secret. It does so without a password
        // too, which lets a saved conversation be replayed either way.
        var password = device.Password?.GetPlainText();
        var request = EscVpNet.BuildRequest(password);
        await Channel.SendAsync(request, secretLength: request.Length);
        var reply = await ExpectLoginReplyAsync();
        if (reply.Status != EscVpNet.Accepted)
        {
            throw EscVpNet.ExplainRefusal(reply.Status, hasPassword: password is not null);
        }

        PushUnsolicited(Encoding.Latin1.GetBytes(reply.Rest));
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        var lines = ReadLines(frame);
        if (EpsonReplies.JudgeSetReply(lines).IsCertain)
        {
            _powerPromptTimeout = null;
        }

        lines.ForEach(RecordLine);
    }

    private async Task<EscVpNetReply> ExpectLoginReplyAsync()
    {
        var received = "";
        try
        {
            while (true)
            {
                var bytes = await Channel.ReceiveAsync();
                received = received[Math.Max(0, received.Length - DelimitedFramer.MaxFrameLength)..];
                received += Encoding.Latin1.GetString(bytes.Span);
                if (EscVpNet.FindReply(received) is { } reply)
                {
                    return reply;
                }
            }
        }
        catch (LinkException failure) when (failure.Kind == FailureKind.NoReply)
        {
            throw EscVpNet.ExplainNoReply(failure, received);
        }
    }

    private async Task WaitUntilReadyAsync()
    {
        if (_powerPromptTimeout is not null)
        {
            PushUnsolicited(await Channel.WaitForGapAsync());
        }

        if (_powerPromptTimeout is { } timeout)
        {
            await FinishPowerCommandAsync(timeout);
        }

        if (_mayGetLateReply)
        {
            await FlushLateReplyAsync();
        }
    }

    private async Task FinishPowerCommandAsync(TimeSpan timeout)
    {
        try
        {
            _mayGetLateReply = await WaitForPromptAsync(timeout) is null;
        }
        catch (LinkException failure) when (failure.IsHangUp)
        {
            _mayGetLateReply = !_isOnLan;
        }

        _powerPromptTimeout = null;
    }

    /// <summary>
    /// A colon or a refusal names no command. A projector answers in order, so whatever is late arrives before the
    /// answer to this query, which does have a name.
    /// </summary>
    private async Task FlushLateReplyAsync()
    {
        await SendCommandAsync(PowerQuery, Judge, isRepeatable: true);
        _mayGetLateReply = false;

        static FrameVerdict<DeviceReply> Judge(List<EpsonLine> lines)
        {
            var verdict = EpsonReplies.JudgeQueryReply(PowerQuery, lines, _ => DeviceReply.Done);
            return verdict with { IsCertain = verdict.Reply is DeviceReply.Accepted };
        }
    }

    private Task<DeviceReply> SendRequestAsync(DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(device.Profile, request);
        return request switch
        {
            DeviceRequest.Read => ReadAsync(device.Profile[request.Name], command),
            DeviceRequest.Write { Name: Names.Power } write => SwitchPowerAsync(command, write.Value),
            _ => SendCommandAsync(command, EpsonReplies.JudgeSetReply, isRepeatable: request is DeviceRequest.Write),
        };
    }

    private async Task<DeviceReply> ReadAsync(Parameter parameter, string query)
    {
        var reply = await SendCommandAsync(
            query,
            lines => EpsonReplies.JudgeQueryReply(query, lines, body => ParseAnswer(parameter, body)),
            isRepeatable: true
        );

        // A model that lacks the query, or refuses it in standby, may have told of its trouble in another way.
        var isKnownOtherwise =
            parameter.Name == Names.Diagnosis && reply == EpsonReplies.Refusal && _diagnosis.HasFindings;
        return isKnownOtherwise ? new DeviceReply.Answered(_diagnosis.Current) : reply;
    }

    private Task<DeviceReply> SwitchPowerAsync(string command, Value target)
    {
        return SendAndReceiveAsync(() => SendLineAsync(command), ReceiveAsync, isRepeatable: true);

        async Task<DeviceReply> ReceiveAsync()
        {
            if (await WaitForPromptAsync(RefusalTimeout) is { } reply)
            {
                return reply;
            }

            _powerPromptTimeout = target == Value.On ? Timing.WarmUp : Timing.CoolDown;
            return DeviceReply.Done;
        }
    }

    /// <returns>Null if the command is still not finished after so much silence, or after too much chatter.</returns>
    private async Task<DeviceReply?> WaitForPromptAsync(TimeSpan timeout)
    {
        var step = Timing.Timeout / 2 < MaxQuietStep ? Timing.Timeout / 2 : MaxQuietStep;
        var silence = TimeSpan.Zero;
        var receivedLength = 0;
        while (silence < timeout && receivedLength < DelimitedFramer.MaxFrameLength)
        {
            Channel.StartTimeout();
            var bytes = await Channel.ReceiveAsync(step);
            silence += bytes.IsEmpty ? step : TimeSpan.Zero;
            receivedLength += bytes.Length;
            Framer.Push(bytes.Span);
            while (Framer.Pop() is { } frame)
            {
                OnUnsolicitedFrame(frame);
                if (EpsonReplies.JudgeSetReply(ReadLines(frame)) is { IsCertain: true } verdict)
                {
                    return verdict.Reply;
                }
            }
        }

        return null;
    }

    private async Task<DeviceReply> SendCommandAsync(
        string command,
        Func<List<EpsonLine>, FrameVerdict<DeviceReply>> judge,
        bool isRepeatable
    )
    {
        var verdict = await SendAndReceiveAsync(
            () => SendLineAsync(command),
            () => ExpectAnyAnswerAsync(JudgeFrame),
            isRepeatable
        );
        _mayGetLateReply = !verdict.IsCertain;

        // An event may have followed the reply in the same read.
        PushUnsolicited([]);
        return verdict.Reply!;

        FrameVerdict<DeviceReply> JudgeFrame(string frame)
        {
            var lines = ReadLines(frame);
            var frameVerdict = judge(lines);
            if (frameVerdict.IsCertain)
            {
                // An event may share the reply's colon.
                lines.FindAll(line => line.Name == EpsonEvent.LineName).ForEach(RecordLine);
            }

            return frameVerdict;
        }
    }

    private Task SendLineAsync(string command)
    {
        _command = command;
        return SendWatchingEchoAsync(TextCoding.BuildFrame("", command, "\r"));
    }

    private List<EpsonLine> ReadLines(string frame) =>
        EpsonLine.ParseFrame(frame).FindAll(line => line.Name is not null || line.Body != _command);

    private DeviceReply ParseAnswer(Parameter parameter, string body)
    {
        if (parameter.Name == Names.Diagnosis)
        {
            var isCode = _diagnosis.TryTakeErrorCode(body);
            return isCode ? new DeviceReply.Answered(_diagnosis.Current) : EpsonReplies.NotUnderstood(body);
        }

        var reply = EpsonReplies.ParseValue(parameter, body);
        if (parameter.Name == Names.Power && reply is DeviceReply.Answered)
        {
            UpdateDiagnosis(() => _diagnosis.TakePowerCode(body));
        }

        return reply;
    }

    private void RecordLine(EpsonLine line)
    {
        if (line.Name == EpsonEvent.LineName && EpsonEvent.Parse(line.Body) is { } projectorEvent)
        {
            RecordEvent(projectorEvent);
            return;
        }

        foreach (var parameter in device.Profile.Parameters)
        {
            var isAboutParameter = parameter.Read is { } query && EpsonLine.NameOf(query.Text) == line.Name;
            if (isAboutParameter && ParseAnswer(parameter, line.Body) is DeviceReply.Answered answer)
            {
                RecordUnsolicited(parameter.Name, answer.Value);
            }
        }
    }

    private void RecordEvent(EpsonEvent projectorEvent)
    {
        if (projectorEvent.Power is { } power)
        {
            RecordIfInProfile(Names.Power, power);
        }

        if (projectorEvent.HasLostSignal)
        {
            RecordIfInProfile(Names.Signal, Value.Absent);
        }

        UpdateDiagnosis(() => _diagnosis.TakeEvent(projectorEvent));
    }

    /// <summary>News of trouble, or of its end, does not wait for the next poll of the diagnosis.</summary>
    private void UpdateDiagnosis(Action update)
    {
        var before = _diagnosis.Current;
        update();

        // To repeat old news would put off the poll that could end it.
        if (_diagnosis.Current != before)
        {
            RecordIfInProfile(Names.Diagnosis, _diagnosis.Current);
        }
    }

    private void RecordIfInProfile(string name, Value value)
    {
        if (device.Profile.Find(name) is not null)
        {
            RecordUnsolicited(name, value);
        }
    }
}
