using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Christie;

/// <summary>
/// Christie's serial API. A write that succeeds gets no answer, and a status group has no end mark. So a power query
/// goes out with each, as a fence: the projector answers in order, and has said all once that is answered. The
/// <c>$</c> acknowledgement is not used, as it names no command and comes only when a movement has ended.
/// </summary>
internal sealed class ChristieSession(ILinkChannel channel, DeviceSpec device) : Session(channel, new ChristieFramer())
{
    private const string Fence = "PWR?";
    private const int MaxFramesPerAnswer = 200;

    /// <summary>After a power command, the error frame is awaited for this part of the time-out.</summary>
    private const double PowerErrorShare = 0.2;

    /// <summary>Time for the rest of an answer that may be complete.</summary>
    private static readonly TimeSpan RestTimeout = TimeSpan.FromMilliseconds(250);

    private readonly ChristieAlarms _alarms = new();

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        var reply =
            request is DeviceRequest.Read ? await ReadAsync(device.Profile[request.Name]) : await WriteAsync(request);

        // A notice that came behind the reply would otherwise wait for the next bytes.
        PushUnsolicited([]);
        return reply;
    }

    protected override Task HandshakeAsync()
    {
        _alarms.Doubt();
        return Task.CompletedTask;
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        switch (ChristieFrame.Parse(frame))
        {
            case ChristieFrame.Reply reply:
                RecordReadings(reply.Answers, parameter => ChristieValues.Decode(parameter, reply));
                break;
            case ChristieFrame.Notice notice when ChristieStatusItem.FindIn(notice) is var (code, item):
                RecordStatusChange(code, item);
                break;
        }
    }

    private async Task<DeviceReply> WriteAsync(DeviceRequest request)
    {
        var command = TextCoding.FormatCommand(device.Profile, ToWireScale(request));
        TimeSpan? patience = null;
        if (request.Name == Names.Power)
        {
            // A projector that starts is silent for some seconds. That counts as success only on a link that lives.
            await AskAsync(Fence);
            patience = device.Profile.Timing.Timeout * PowerErrorShare;
        }

        var error = await SendAndReceiveAsync(
            () => SendWithFenceAsync(command),
            () => ReceiveErrorBeforeFenceAsync(command, patience),
            isRepeatable: request is DeviceRequest.Write
        );
        return error?.ToRefusal() ?? DeviceReply.Done;
    }

    private DeviceRequest ToWireScale(DeviceRequest request) =>
        request is DeviceRequest.Write { Value.Number: { } number } write
        && device.Profile[write.Name] is { Values: WholeNumbers } setting
            ? write with
            {
                Value = Value.Of(number * setting.Coding.Divisor),
            }
            : request;

    private async Task<DeviceReply> ReadAsync(Parameter parameter)
    {
        var reply = await ReadAsync(parameter, parameter.Read!.Text);
        var isMissing = reply is DeviceReply.Refused { Kind: RefusalKind.Unsupported };
        if (isMissing && parameter.Coding.Options.TryGetValue(ChristieProtocol.ElseOption, out var otherQuery))
        {
            return await ReadAsync(parameter, otherQuery);
        }

        return reply;
    }

    private Task<DeviceReply> ReadAsync(Parameter parameter, string query) =>
        ChristieProtocol.PartOf(parameter) switch
        {
            ChristieProtocol.AlarmsPart => ReadGroupAsync(query, items => new DeviceReply.Answered(
                _alarms.Replace(items)
            )),
            ChristieProtocol.SignalPart => ReadSignalAsync(query),
            ChristieProtocol.ListPart => SendAndReceiveAsync(
                () => SendAsync(query),
                () => ReceiveListAsync(query),
                isRepeatable: true
            ),
            _ => ReadValueAsync(parameter, query),
        };

    private async Task<DeviceReply> ReadValueAsync(Parameter parameter, string query)
    {
        var frame = await AskAsync(query);
        return frame is ChristieFrame.Error error
            ? error.ToRefusal()
            : ChristieValues.Decode(parameter, (ChristieFrame.Reply)frame);
    }

    private async Task<DeviceReply> ReadSignalAsync(string query)
    {
        var input = await AskAsync(ChristieSignal.InputQuery) as ChristieFrame.Reply;
        return await ReadGroupAsync(query, items => ChristieSignal.Decode(input?.Data ?? "", items));
    }

    private async Task<DeviceReply> ReadGroupAsync(string query, Func<List<ChristieStatusItem>, DeviceReply> decode)
    {
        var frames = await SendAndReceiveAsync(
            () => SendWithFenceAsync(query),
            () => ReceiveGroupAsync(query),
            isRepeatable: true
        );
        var items = new List<ChristieStatusItem>();
        foreach (var frame in frames)
        {
            switch (frame)
            {
                case ChristieFrame.Reply { Item: { } item }:
                    items.Add(item);
                    break;
                case ChristieFrame.Reply odd:
                    return ChristieValues.NotUnderstood(odd);
                case ChristieFrame.Error { IsEmptyGroup: false } error:
                    return error.ToRefusal();
            }
        }

        return decode(items);
    }

    private Task<ChristieFrame> AskAsync(string query) =>
        SendAndReceiveAsync(() => SendAsync(query), () => ReceiveAnswerAsync(query), isRepeatable: true);

    private Task SendAsync(string command) => SendWatchingEchoAsync(TextCoding.BuildFrame("(", command, ")"));

    /// <summary>A profile has a gap if its projector drops a message that follows another closely.</summary>
    private async Task SendWithFenceAsync(string command)
    {
        var gap = device.Profile.Timing.Gap;
        if (gap <= TimeSpan.Zero)
        {
            await SendAsync($"{command})({Fence}");
            return;
        }

        await SendAsync(command);
        await Channel.PauseAsync(gap);
        await SendAsync(Fence);
    }

    private async Task<ChristieFrame> ReceiveAnswerAsync(string query) =>
        (await ReceiveAsync(frame => frame.Answers(query), quietTimeout: null))!;

    private async Task<ChristieFrame.Error?> ReceiveErrorBeforeFenceAsync(string command, TimeSpan? patience)
    {
        var first = await ReceiveAsync(
            frame => frame.Answers(Fence) || (frame is ChristieFrame.Error && frame.Answers(command)),
            patience
        );
        if (first is not ChristieFrame.Error error || !error.Answers(command))
        {
            return null;
        }

        await ReceiveRestAsync(frame => frame.Answers(Fence), RestTimeout);
        return error;
    }

    private async Task<List<ChristieFrame>> ReceiveGroupAsync(string query)
    {
        var frames = new List<ChristieFrame>();
        var next = await ReceiveAsync(IsGroupOrFence, quietTimeout: null);
        if (!next!.Answers(query))
        {
            // No manual says that an empty group is silent. This power reply may have come unasked, or late.
            var fence = next;
            next = await ReceiveRestAsync(frame => frame.Answers(query), RestTimeout);
            if (next is null && fence is ChristieFrame.Error)
            {
                return [fence];
            }
        }

        while (next is not null && next.Answers(query) && frames.Count < MaxFramesPerAnswer)
        {
            frames.Add(next);
            var mayGoOn = next is ChristieFrame.Reply { Item: not null };
            next = await ReceiveRestAsync(IsGroupOrFence, mayGoOn ? null : RestTimeout);
        }

        return frames;

        bool IsGroupOrFence(ChristieFrame frame) => frame.Answers(query) || frame.Answers(Fence);
    }

    private async Task<DeviceReply> ReceiveListAsync(string query)
    {
        var entries = new List<string>();
        while (true)
        {
            var frame = await ReceiveAnswerAsync(query);
            if (frame is not ChristieFrame.Reply reply)
            {
                return ((ChristieFrame.Error)frame).ToRefusal();
            }

            if (ChristieValues.IsEndOfList(reply.Data) || entries.Count == MaxFramesPerAnswer)
            {
                return new DeviceReply.Answered(Value.Word(DeviceText.Tidy(string.Join(", ", entries))));
            }

            if (ChristieValues.DescribeListEntry(reply.Data) is not { } entry)
            {
                return ChristieValues.NotUnderstood(reply);
            }

            entries.Add(entry);
        }
    }

    /// <summary>A device that hangs up after each reply never gets to the fence.</summary>
    private async Task<ChristieFrame?> ReceiveRestAsync(Func<ChristieFrame, bool> isAwaited, TimeSpan? quietTimeout)
    {
        try
        {
            return await ReceiveAsync(isAwaited, quietTimeout);
        }
        catch (LinkException failure) when (failure.IsHangUp)
        {
            return null;
        }
    }

    /// <returns>Null if the line falls quiet first.</returns>
    private async Task<ChristieFrame?> ReceiveAsync(Func<ChristieFrame, bool> isAwaited, TimeSpan? quietTimeout)
    {
        while (true)
        {
            while (Framer.Pop() is { } text)
            {
                if (ChristieFrame.Parse(text) is { } frame && isAwaited(frame))
                {
                    return frame;
                }

                OnUnsolicitedFrame(text);
            }

            var bytes = await ReceiveWatchingEchoAsync(quietTimeout);
            if (bytes.IsEmpty && quietTimeout is not null)
            {
                return null;
            }

            Framer.Push(bytes.Span);
        }
    }

    private void RecordStatusChange(string code, ChristieStatusItem item)
    {
        RecordReadings(
            query => ChristieText.CodeOf(query) == code && ChristieText.IndexOf(query) == item.Index,
            parameter => ChristieValues.DecodeStatus(parameter, item.Value)
        );
        if (_alarms.Apply(item) is { } diagnosis && device.Profile.Find(Names.Diagnosis) is not null)
        {
            RecordUnsolicited(Names.Diagnosis, diagnosis);
        }
    }

    /// <summary>One frame says nothing about a reading that is made of several.</summary>
    private void RecordReadings(Func<string, bool> answersQuery, Func<Parameter, DeviceReply> decode)
    {
        foreach (var parameter in device.Profile.Parameters)
        {
            var isAnswered =
                parameter.Read is { } query && ChristieProtocol.PartOf(parameter) is null && answersQuery(query.Text);
            if (isAnswered && decode(parameter) is DeviceReply.Answered answer)
            {
                RecordUnsolicited(parameter.Name, answer.Value);
            }
        }
    }
}
