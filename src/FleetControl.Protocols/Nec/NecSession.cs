using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Nec;

/// <summary>Drives one NEC projector. The frames are the same on its serial port and on its LAN port.</summary>
internal sealed class NecSession(ILinkChannel channel, Profile profile) : Session(channel, new NecFramer())
{
    private const byte StandbyAfterFault = 0x06;

    /// <summary>Queries that every model answers, each with an opcode of its own.</summary>
    private static readonly NecCommand[] ClearingQueries =
    [
        NecCommand.ErrorStatus,
        NecCommand.Information,
        NecCommand.RunningStatus,
    ];

    /// <summary>The opcodes of the commands whose replies may still come.</summary>
    private readonly HashSet<int> _overdue = [];

    /// <summary>The settings and readings whose usual query this projector lacks.</summary>
    private readonly HashSet<string> _readByFallback = [];

    /// <summary>The power state is the one witness of a fault whose error bit has cleared.</summary>
    private bool _isInStandbyAfterFault;

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        try
        {
            return request switch
            {
                DeviceRequest.Write write => await WriteAsync(profile[write.Name], write.Value),
                DeviceRequest.Act => await ActAsync(profile.FindAction(request.Name)!),
                _ => await ReadAsync(profile[request.Name]),
            };
        }
        catch (LinkException)
        {
            // The projector that answers next may be another one.
            _readByFallback.Clear();
            throw;
        }
    }

    /// <summary>Of the replies that are polled, only the error status shows which query it answers.</summary>
    protected override void OnUnsolicitedFrame(string frame)
    {
        var reply = NecFrame.Parse(frame);
        if (reply.Opcode != NecCommand.ErrorStatus.Opcode || profile.Find(Names.Diagnosis) is not { } diagnosis)
        {
            return;
        }

        if (NecQuery.Of(diagnosis) is not { } query || query.Command.Opcode != reply.Opcode)
        {
            return;
        }

        if (ToQueryReply(diagnosis, query, reply) is DeviceReply.Answered answer)
        {
            RecordUnsolicited(diagnosis.Name, answer.Value);
        }
    }

    private static FrameVerdict<NecFrame> Judge(NecCommand command, string frame)
    {
        var reply = NecFrame.Parse(frame);
        return reply.Opcode == command.Opcode ? new(reply, IsCertain: reply.IsIntact) : default;
    }

    private async Task<DeviceReply> ReadAsync(Parameter parameter)
    {
        var fallback = NecQuery.FallbackOf(parameter);
        if (fallback is not null && _readByFallback.Contains(parameter.Name))
        {
            return await ReadAsync(parameter, fallback);
        }

        var reply = await ReadAsync(parameter, NecQuery.Of(parameter)!);
        if (fallback is null || reply is not DeviceReply.Refused { Kind: RefusalKind.Unsupported })
        {
            return reply;
        }

        reply = await ReadAsync(parameter, fallback);
        if (reply is DeviceReply.Answered)
        {
            _readByFallback.Add(parameter.Name);
        }

        return reply;
    }

    private async Task<DeviceReply> ReadAsync(Parameter parameter, NecQuery query)
    {
        var frame = await AskAsync(query.Command, isRepeatable: true);
        var reply = ToQueryReply(parameter, query, frame);
        if (parameter.Name == Names.Power && reply is DeviceReply.Answered)
        {
            TakePowerState(query.Cut(frame.Data));
        }

        return reply;
    }

    private DeviceReply ToQueryReply(Parameter parameter, NecQuery query, NecFrame frame)
    {
        var reply = NecReplies.ToQueryReply(parameter, query, frame);
        if (parameter.Name != Names.Diagnosis || !_isInStandbyAfterFault)
        {
            return reply;
        }

        return new DeviceReply.Answered(NecDiagnosis.DescribeStandbyAfterFault((reply as DeviceReply.Answered)?.Value));
    }

    /// <summary>News of the fault does not wait for the next poll of the diagnosis. Its end does.</summary>
    private void TakePowerState(byte[] state)
    {
        var wasInStandbyAfterFault = _isInStandbyAfterFault;
        _isInStandbyAfterFault = state is [StandbyAfterFault];
        if (_isInStandbyAfterFault && !wasInStandbyAfterFault && profile.Find(Names.Diagnosis) is not null)
        {
            RecordUnsolicited(Names.Diagnosis, NecDiagnosis.DescribeStandbyAfterFault(errors: null));
        }
    }

    /// <summary>Tries each code of the value, until the projector knows one.</summary>
    private async Task<DeviceReply> WriteAsync(Parameter setting, Value value)
    {
        var commands = NecWrites.Format(setting, value).ToList();
        foreach (var command in commands[..^1])
        {
            var reply = await ControlAsync(command, isRepeatable: true);
            if (reply is not DeviceReply.Refused { Kind: RefusalKind.BadValue })
            {
                return reply;
            }
        }

        return await ControlAsync(commands[^1], isRepeatable: true);
    }

    private Task<DeviceReply> ActAsync(DeviceAction action) => ControlAsync(action.Command.Text, isRepeatable: false);

    private async Task<DeviceReply> ControlAsync(string command, bool isRepeatable) =>
        NecReplies.ToControlReply(await AskAsync(NecCommand.Parse(command)!, isRepeatable));

    private async Task<NecFrame> AskAsync(NecCommand command, bool isRepeatable)
    {
        if (_overdue.Contains(command.Opcode))
        {
            await ClearLineAsync();
        }

        return await AskOnceAsync(command, isRepeatable);
    }

    /// <summary>
    /// Power, input and mute are asked with one opcode, and their replies look alike. A projector answers in order, so
    /// whatever is late arrives before the reply to a query of another opcode.
    /// </summary>
    private async Task ClearLineAsync()
    {
        if (ClearingQueries.FirstOrDefault(query => !_overdue.Contains(query.Opcode)) is { } query)
        {
            await AskOnceAsync(query, isRepeatable: true);
            return;
        }

        // What has not come in as many time-outs as there are such queries is lost.
        _overdue.Clear();
    }

    private async Task<NecFrame> AskOnceAsync(NecCommand command, bool isRepeatable)
    {
        var verdict = await SendAndReceiveAsync(SendAsync, ReceiveAsync, isRepeatable);
        if (verdict.IsCertain)
        {
            _overdue.Clear();
        }

        return verdict.Reply!;

        Task SendAsync()
        {
            // The rest of a frame that began before this command was sent does not answer it.
            Framer.Reset();
            _overdue.Add(command.Opcode);
            return SendWatchingEchoAsync(command.ToFrame());
        }

        Task<FrameVerdict<NecFrame>> ReceiveAsync() => ExpectAnyAnswerAsync(frame => Judge(command, frame));
    }
}
