using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Panasonic;

/// <summary>Panasonic's command language, whichever way it is framed.</summary>
internal abstract class PanasonicSession(ILinkChannel channel, IFramer framer) : Session(channel, framer)
{
    /// <summary>On power: the query that tells igniting and cooling from off and on, which QPW does not.</summary>
    public const string PhaseOption = "phase";

    /// <summary>On a reading: the queries to try in turn when its own is refused. Their answers are bare values.</summary>
    public const string ElseOption = "else";

    private const string PhaseOff = "0";
    private const string PhaseIgniting = "1";
    private const string PhaseOn = "2";
    private const string PhaseCooling = "3";

    /// <summary>A device that has ignored the phase query so often, and never answered it, is asked no more.</summary>
    private const int MaxPhaseTimeouts = 2;

    private const string OnlyEchoReason =
        "the link sends each command back, and the projector does not answer; "
        + "check its mains power and its cable, and look for an echo setting or a loopback plug on the link";

    /// <summary>How long a doubtful reply waits for another. It passes within a serial line's gap.</summary>
    private static readonly TimeSpan SecondReplyTimeout = TimeSpan.FromMilliseconds(250);

    private readonly EchoFilter _echoes = new();
    private readonly Dictionary<string, int> _phaseTimeoutsByDevice = [];
    private readonly HashSet<string> _devicesThatAnsweredPhase = [];

    /// <summary>What ended the last exchange may not have been its reply, which would then still be coming.</summary>
    private bool _isReplyOwed;

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(device.Profile, request);
        if (request is not DeviceRequest.Read read)
        {
            return await SendCommandAsync(
                device,
                command,
                text => PanasonicReplies.ParseSetReply(command, text),
                isRepeatable: request is DeviceRequest.Write
            );
        }

        var parameter = device.Profile[read.Name];
        var reply = await SendCommandAsync(
            device,
            command,
            text => PanasonicReplies.ParseQueryReply(parameter, text),
            isRepeatable: true
        );
        if (IsUnknownCommand(reply) && parameter.Coding.Options.TryGetValue(ElseOption, out var otherQueries))
        {
            return await ReadOtherwiseAsync(device, parameter, otherQueries.Split(' '), reply);
        }

        if (reply is not DeviceReply.Answered answer || answer.Value == read.Expected)
        {
            return reply;
        }

        if (parameter.Coding.Options.TryGetValue(PhaseOption, out var phaseQuery))
        {
            var mustGiveWay = device.SharesLine && await MustGiveWayAfterGapAsync();
            return mustGiveWay ? new DeviceReply.Postponed() : await ReadPhaseAsync(device, phaseQuery, answer);
        }

        return reply;
    }

    /// <summary>Whether the next frame on a shared line belongs to another unit.</summary>
    protected virtual Task<bool> MustGiveWayAfterGapAsync() => Task.FromResult(false);

    /// <summary>Frames and sends one command, and gives the text of its reply to <paramref name="parse"/>.</summary>
    protected abstract Task<DeviceReply> SendCommandAsync(
        DeviceSpec device,
        string command,
        Func<string, DeviceReply> parse,
        bool isRepeatable
    );

    /// <summary>To be called as each command goes out.</summary>
    /// <param name="sent">The whole request, as the framer would cut it out.</param>
    /// <param name="isBare">It has no address and no digest, which no reply repeats.</param>
    protected void OnSending(string sent, string command, bool isBare)
    {
        var isQuery = command.StartsWith('Q');
        _echoes.OnSent(sent, isReplyLikeRequest: isBare && !isQuery);
    }

    /// <summary>Sends one command, and waits for the first frame that is neither its echo nor unrelated.</summary>
    /// <param name="parse">Returns null for an unrelated frame.</param>
    protected async Task<DeviceReply> AskProjectorAsync(
        Func<Task> send,
        Func<string, DeviceReply?> parse,
        bool isRepeatable
    )
    {
        _echoes.OnSent("", isReplyLikeRequest: false);
        try
        {
            var first = await AskAsync(send, ParseUnlessEcho, isRepeatable);
            var reply = await WaitForSecondReplyAsync(first, ParseUnlessEcho);
            _isReplyOwed = IsNotUnderstood(reply) || _echoes.IsUnsure;
            _echoes.OnAnswered();
            return reply;
        }
        catch (LinkException failure) when (failure.IsTimeout && _echoes.HasSeenEcho)
        {
            throw new LinkException(FailureKind.NoReply, OnlyEchoReason);
        }

        DeviceReply? ParseUnlessEcho(string frame) => _echoes.TrySkip(frame) ? null : parse(frame);
    }

    /// <summary>ER401 is also how a projector says that it has no such command, and ER402 that it needs an argument.</summary>
    private static bool IsUnknownCommand(DeviceReply reply) =>
        reply is DeviceReply.Refused { Kind: RefusalKind.NotNow or RefusalKind.Unsupported or RefusalKind.BadValue };

    private static bool IsNotUnderstood(DeviceReply reply) =>
        reply is DeviceReply.Refused { Kind: RefusalKind.NotUnderstood };

    private static DeviceReply ParsePhase(string text, DeviceReply power) =>
        text.Trim() switch
        {
            PhaseIgniting => new DeviceReply.Answered(Value.Warming),
            PhaseCooling => new DeviceReply.Answered(Value.Cooling),
            PhaseOff or PhaseOn => power,
            _ => PanasonicReplies.ParseError(text) ?? PanasonicReplies.NotUnderstood(text),
        };

    private async Task<DeviceReply> ReadOtherwiseAsync(
        DeviceSpec device,
        Parameter parameter,
        string[] queries,
        DeviceReply refusal
    )
    {
        var bareCoding = parameter.Coding with
        {
            Options = parameter.Coding.Options.Remove(PanasonicReplies.ReplyOption),
        };
        var bare = parameter with { Coding = bareCoding };
        foreach (var query in queries)
        {
            if (device.SharesLine && await MustGiveWayAfterGapAsync())
            {
                return new DeviceReply.Postponed();
            }

            var reply = await SendCommandAsync(
                device,
                query,
                text => PanasonicReplies.ParseQueryReply(bare, text),
                isRepeatable: true
            );
            if (!IsUnknownCommand(reply))
            {
                return reply;
            }
        }

        return refusal;
    }

    /// <summary>An acknowledgement names its command. Any other reply could be the one that is owed.</summary>
    private bool IsDoubtful(DeviceReply reply) =>
        reply is DeviceReply.Accepted ? _echoes.IsUnsure : _isReplyOwed || IsNotUnderstood(reply);

    /// <summary>A projector answers in order, so if another reply follows a doubtful one, that one counts.</summary>
    private async Task<DeviceReply> WaitForSecondReplyAsync(DeviceReply reply, Func<string, DeviceReply?> parse)
    {
        while (IsDoubtful(reply))
        {
            if (Framer.Pop() is { } frame)
            {
                reply = parse(frame) ?? reply;
                continue;
            }

            var bytes = await ReceiveBrieflyAsync();
            if (bytes.IsEmpty)
            {
                break;
            }

            Framer.Push(bytes.Span);
        }

        return reply;
    }

    /// <returns>Nothing if the link is quiet or has closed.</returns>
    private async Task<ReadOnlyMemory<byte>> ReceiveBrieflyAsync()
    {
        try
        {
            return await Channel.ReceiveAsync(SecondReplyTimeout);
        }
        catch (LinkException)
        {
            return ReadOnlyMemory<byte>.Empty;
        }
    }

    /// <returns>Warming or cooling if the projector says so, and otherwise <paramref name="power"/>.</returns>
    private async Task<DeviceReply> ReadPhaseAsync(DeviceSpec device, string query, DeviceReply power)
    {
        // One that has answered the query knows it, however often it may be silent later.
        var knowsQuery = _devicesThatAnsweredPhase.Contains(device.Id);
        var timeouts = _phaseTimeoutsByDevice.GetValueOrDefault(device.Id);
        if (!knowsQuery && timeouts >= MaxPhaseTimeouts)
        {
            return power;
        }

        try
        {
            var phase = await SendCommandAsync(device, query, text => ParsePhase(text, power), isRepeatable: true);
            _devicesThatAnsweredPhase.Add(device.Id);
            return phase is DeviceReply.Answered ? phase : power;
        }
        catch (LinkException failure) when (failure.IsTimeout)
        {
            // The query is unconfirmed on the older models. One that ignores it must not look dead for that.
            _phaseTimeoutsByDevice[device.Id] = timeouts + 1;
            return power;
        }
    }
}
