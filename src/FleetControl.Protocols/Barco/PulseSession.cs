using System.Globalization;
using System.Text.Json;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Protocols.Barco;

/// <summary>
/// Barco's Pulse API on one connection. A request's id is its subject and no running number, so that a saved
/// conversation can be played to a new session. Nothing waits for a subscription: polls go on beside it.
/// </summary>
internal sealed class PulseSession(ILinkChannel channel, DeviceSpec device) : Session(channel, new PulseFramer())
{
    private const string LoginId = "login";
    private const int MaxConnectorLength = 64;

    private readonly PulseSubscriptions _subscriptions = new(device.Profile);
    private readonly PulseDiagnosis _diagnosis = new();

    /// <summary>Since the last answer. It goes into the ids, as a serial server may yet deliver a missed one.</summary>
    private int _missedAnswers;
    private int _requestsOnConnection;
    private bool _hasJustSubscribed;

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec _, DeviceRequest request)
    {
        var reply =
            request is DeviceRequest.Read ? await ReadAsync(device.Profile[request.Name]) : await WriteAsync(request);

        // A notification that came behind the answer would otherwise wait for the next bytes.
        PushUnsolicited([]);
        return reply;
    }

    protected override async Task HandshakeAsync()
    {
        _requestsOnConnection = 0;
        _subscriptions.OnNewConnection();
        if (PulseProtocol.FindCode(device) is not { } code)
        {
            return;
        }

        var call = new PulseCall(
            "authenticate",
            string.Create(CultureInfo.InvariantCulture, $$"""{"code":{{code}}}""")
        );
        var bytes = TextCoding.BuildFrame("", call.ToMessage(LoginId), "");
        await Channel.SendAsync(bytes, secretLength: bytes.Length);

        // The answer is never quoted: an error may repeat the code.
        var answer = await ReceiveAnswerAsync(LoginId);
        if (answer.IsBusy)
        {
            throw new LinkException(FailureKind.NoReply, "it is too busy to take the login");
        }

        if (answer.IsError || answer.Result.ValueKind == JsonValueKind.False)
        {
            throw Logins.CreateFailure("wrong password");
        }
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        if (PulseMessage.Parse(frame) is { } message)
        {
            RecordChanges(message);
        }
    }

    private async Task<DeviceReply> WriteAsync(DeviceRequest request)
    {
        var call = PulseCall.Parse(TextCoding.FormatCommand(device.Profile, request))!;
        var isWrite = request is DeviceRequest.Write;
        var answer = await CallAsync(call, $"{(isWrite ? "set" : "do")} {request.Name}", isRepeatable: isWrite);
        if (answer.ToRefusal() is { } refusal)
        {
            return refusal;
        }

        // What a method returns is its own affair. Only an error shows that it has failed.
        var isDeclined = isWrite && answer.Result.ValueKind == JsonValueKind.False;
        return isDeclined ? new DeviceReply.Refused(RefusalKind.BadValue, "false") : DeviceReply.Done;
    }

    private async Task<DeviceReply> ReadAsync(Parameter parameter)
    {
        var query = parameter.Read!.Text;
        if (query.Contains(PulseProtocol.InputPlaceholder, StringComparison.Ordinal))
        {
            var source = await CallAsync(PulseCall.Get(PulseProtocol.SourceProperty), "source");
            var connector = ToConnector(source.Result.ToText());
            if (connector.Length == 0)
            {
                return source.ToRefusal() ?? NoValue.Reply;
            }

            query = query.Replace(PulseProtocol.InputPlaceholder, connector, StringComparison.Ordinal);
        }

        var answer = await CallAsync(PulseCall.Parse(query)!, $"get {parameter.Name}");
        if (answer.ToRefusal() is { } refusal)
        {
            return refusal;
        }

        return parameter.Name == Names.Diagnosis
            ? await ReadDiagnosisAsync(answer.Result)
            : Decode(parameter, answer.Result);
    }

    /// <summary>"DisplayPort 1" is the connector <c>displayport1</c>.</summary>
    private static string ToConnector(string source) =>
        string.Concat(source.Where(char.IsAsciiLetterOrDigit).Take(MaxConnectorLength)).ToLowerInvariant();

    private async Task<DeviceReply> ReadDiagnosisAsync(JsonElement state)
    {
        if (!PulseDiagnosis.IsState(state))
        {
            return PulseValues.NotUnderstood(state);
        }

        var alarms = PulseDiagnosis.IsOk(state) ? null : await CallAsync(PulseDiagnosis.AlarmsCall, "alarms");
        var messages = await CallAsync(PulseDiagnosis.MessagesCall, "messages");
        var diagnosis = _diagnosis.Describe(state, alarms?.Result ?? default, messages.Result);

        // With the messages unknown, "no alarm" is not yet "ok". A model that has no such list has no messages.
        if (diagnosis.Text == Names.NoFault && !messages.IsNotFound && messages.ToRefusal() is { } refusal)
        {
            return refusal;
        }

        return new DeviceReply.Answered(diagnosis);
    }

    private DeviceReply Decode(Parameter parameter, JsonElement json)
    {
        var reply = PulseValues.Decode(parameter, json);
        if (parameter.Name == Names.Power && reply is DeviceReply.Answered answer)
        {
            _subscriptions.OnPower(answer.Value);
        }

        return reply;
    }

    private async Task<PulseMessage> CallAsync(PulseCall call, string subject, bool isRepeatable = true)
    {
        _hasJustSubscribed = false;
        try
        {
            return await CallOnceAsync(call, subject, isRepeatable);
        }
        catch (LinkException failure) when (failure.IsHangUp && _hasJustSubscribed && isRepeatable)
        {
            _subscriptions.Suspend();
            return await CallOnceAsync(call, subject, isRepeatable);
        }
    }

    private async Task<PulseMessage> CallOnceAsync(PulseCall call, string subject, bool isRepeatable)
    {
        var id = _missedAnswers == 0 ? subject : $"{subject} #{_missedAnswers}";
        try
        {
            var answer = await SendAndReceiveAsync(
                () => SendAsync(call.ToMessage(id)),
                () => ReceiveAnswerAsync(id),
                isRepeatable
            );
            _missedAnswers = 0;
            if (_requestsOnConnection > 1)
            {
                _subscriptions.Resume();
            }

            return answer;
        }
        catch (LinkException failure) when (failure.IsTimeout)
        {
            _missedAnswers++;
            throw;
        }
    }

    private async Task SendAsync(string message)
    {
        _requestsOnConnection++;
        _hasJustSubscribed = _subscriptions.AreDue;
        if (_hasJustSubscribed)
        {
            _subscriptions.OnSent();
            await Channel.SendAsync(TextCoding.BuildFrame("", _subscriptions.Messages, ""));
        }

        await Channel.SendAsync(TextCoding.BuildFrame("", message, ""));
    }

    private async Task<PulseMessage> ReceiveAnswerAsync(string id)
    {
        var hasHeardEcho = false;
        var hasHeardDevice = false;
        try
        {
            return await ExpectAsync(Match);
        }
        catch (LinkException failure) when (hasHeardEcho && !hasHeardDevice)
        {
            throw EchoWatch.Explain(failure);
        }

        PulseMessage? Match(string frame)
        {
            var message = PulseMessage.Parse(frame);
            hasHeardEcho |= message is { IsEcho: true };
            hasHeardDevice |= message is { IsEcho: false };
            return message?.Answers(id) == true ? message : null;
        }
    }

    private void RecordChanges(PulseMessage message)
    {
        foreach (var change in message.Changes)
        {
            foreach (var parameter in device.Profile.Parameters)
            {
                if (parameter.Read?.Text == change.Name && DecodeChange(parameter, change.Value) is { } value)
                {
                    RecordUnsolicited(parameter.Name, value);
                }
            }
        }
    }

    private Value? DecodeChange(Parameter parameter, JsonElement json) =>
        parameter.Name == Names.Diagnosis
            ? _diagnosis.DescribeChange(json)
            : (Decode(parameter, json) as DeviceReply.Answered)?.Value;
}
