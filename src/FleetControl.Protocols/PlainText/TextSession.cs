using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;
using Verdict = FleetControl.Protocols.FrameVerdict<FleetControl.Domain.Requests.DeviceReply>;

namespace FleetControl.Protocols.PlainText;

/// <summary>Speaks to a device in the lines of text that its profile describes.</summary>
internal sealed class TextSession(ILinkChannel channel, TextDialect dialect)
    : Session(channel, dialect.Framing.CreateFramer())
{
    /// <summary>A device that never stops reporting is not waited for beyond so many lines.</summary>
    private const int MaxLinesUntilQuiet = 8;

    private const int MaxFindings = 16;

    private static readonly TimeSpan MaxQuietTime = TimeSpan.FromMilliseconds(250);

    /// <summary>The latest of what the device has announced, for the readings that it cannot be asked for.</summary>
    private readonly Dictionary<string, Value> _announced = [];

    private TextDialect _dialect = dialect;
    private TextExchange? _latestExchange;

    /// <summary>A command has had no certain answer. A late one could be taken for the next.</summary>
    private bool _isReplyOwed;

    private DeviceRequest.Read Heartbeat => new(_dialect.Profile.Heartbeat.Name);

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        _dialect = TextDialect.Of(device.Profile);
        if (_isReplyOwed)
        {
            await CatchUpAsync();
        }

        var (reply, isCertain) = await SendAsync(request);
        if (reply is DeviceReply.Accepted && !isCertain)
        {
            return await ConfirmAsync(request);
        }

        var isOnlyAnnounced = reply is DeviceReply.Answered && _dialect.GetEntry(request).Assumed is not null;
        if (isOnlyAnnounced && _announced.TryGetValue(request.Name, out var announced))
        {
            return new DeviceReply.Answered(announced);
        }

        return reply!;
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        var line = _dialect.Framing.ToLine(frame);
        if (line.Length == 0 || _latestExchange?.IsEcho(line) == true)
        {
            return;
        }

        foreach (var (name, value) in _dialect.ReadUnasked(line))
        {
            _announced[name] = name == Names.Diagnosis ? AddToDiagnosis(value) : value;
            RecordUnsolicited(name, _announced[name]);
        }
    }

    /// <summary>Where faults are only announced, a later notice does not end an earlier one. Only "ok" does.</summary>
    private Value AddToDiagnosis(Value notice)
    {
        var isOnlyAnnounced = _dialect.GetEntry(new DeviceRequest.Read(Names.Diagnosis)).Assumed is not null;
        if (!isOnlyAnnounced || notice.Text == Names.NoFault || !_announced.TryGetValue(Names.Diagnosis, out var known))
        {
            return notice;
        }

        var findings = known.Text.Split(", ").Where(finding => finding != Names.NoFault).Union(notice.Text.Split(", "));
        return Value.Word(string.Join(", ", findings.TakeLast(MaxFindings)));
    }

    private async Task<Verdict> SendAsync(DeviceRequest request)
    {
        var verdict = await SendAndReceiveAsync(
            () => StartExchangeAsync(request),
            () => ReceiveAsync(request, _latestExchange!),
            isRepeatable: request is not DeviceRequest.Act
        );
        _isReplyOwed = verdict is { IsCertain: false, Reply: not DeviceReply.Answered };
        return verdict;
    }

    private Task StartExchangeAsync(DeviceRequest request)
    {
        _latestExchange = new TextExchange(_dialect, request);
        _isReplyOwed = true;
        var timeout = request is DeviceRequest.Read ? null : _latestExchange.Entry.WriteTimeout;
        return Channel.SendAsync(_latestExchange.Bytes, timeout: timeout);
    }

    private async Task<Verdict> ReceiveAsync(DeviceRequest request, TextExchange exchange)
    {
        if (exchange.Entry.IsSilent && request is not DeviceRequest.Read)
        {
            var refusal = await ListenUntilQuietAsync(exchange);
            return new Verdict(refusal ?? DeviceReply.Done, IsCertain: refusal is not null);
        }

        try
        {
            return await ExpectAnyAnswerAsync(exchange.Judge);
        }
        catch (LinkException failure) when (exchange.HasHeardOnlyEcho && !_dialect.Framing.Echoes)
        {
            throw EchoWatch.Explain(failure);
        }
    }

    /// <summary>Silence or a copy of the command is no sign of a device. An answer to the next query is.</summary>
    private async Task<DeviceReply> ConfirmAsync(DeviceRequest request)
    {
        // That query reads this very setting back anyway, and a device that is starting may be deaf to it now.
        if (request is DeviceRequest.Write && request.Name == Heartbeat.Name)
        {
            return DeviceReply.Done;
        }

        // A refusal now may be the query's, or the command's own that has come late.
        var answer = await CatchUpAsync();
        return answer is DeviceReply.Refused refusal
            ? refusal with
            {
                Kind = RefusalKind.NotUnderstood,
            }
            : DeviceReply.Done;
    }

    /// <summary>Answers come in order: once a new query has one and the line is quiet, none is owed.</summary>
    /// <returns>The first answer that came.</returns>
    private async Task<DeviceReply> CatchUpAsync()
    {
        var first = await SendAsync(Heartbeat);
        try
        {
            Channel.StartTimeout();
            await ListenUntilQuietAsync(_latestExchange!);
        }
        catch (LinkException failure) when (failure.IsHangUp)
        {
            // Some devices hang up after each reply.
        }

        _isReplyOwed = false;
        return first.Reply!;
    }

    /// <returns>The last certain reply among the lines, if there was one.</returns>
    private async Task<DeviceReply?> ListenUntilQuietAsync(TextExchange exchange)
    {
        var quietTime = new[] { MaxQuietTime, _dialect.Profile.Timing.Timeout / 2 }.Min();
        DeviceReply? reply = null;
        var lineCount = 0;
        while (true)
        {
            while (Framer.Pop() is { } frame)
            {
                var verdict = exchange.Judge(frame);
                reply = verdict.IsCertain ? verdict.Reply : reply;
                OnUnsolicitedFrame(frame);
                lineCount++;
            }

            if (lineCount >= MaxLinesUntilQuiet)
            {
                return reply;
            }

            var bytes = await Channel.ReceiveAsync(quietTime);
            if (bytes.IsEmpty)
            {
                return reply;
            }

            Framer.Push(bytes.Span);
        }
    }
}
