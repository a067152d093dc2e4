using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;
using static FleetControl.Protocols.AnalogWay.AnalogWayProtocol;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>
/// Drives one Analog Way unit. A command is digits and then one or two letters, with no framing. The unit sends
/// labelled lines, whether it was asked or not.
/// </summary>
internal sealed class AnalogWaySession(ILinkChannel channel, Profile profile)
    : Session(channel, DelimitedFramer.ForLines())
{
    private const string DeviceTypeLabel = "DEV";
    private const string TakeCommand = "1G";
    private const string TakeLabel = "TAKE";
    private const int UnknownCommandError = 10;
    private const int QuotientDecimals = 2;
    private const int MaxStatusChecks = 50;

    private static readonly TimeSpan StatusCheckInterval = TimeSpan.FromMilliseconds(100);
    private static readonly AwaitedStatus NoTakeRunning = new("G", TakeLabel, Number: 0);
    private static readonly AwaitedStatus TakeAvailable = new("ut", "TKEV", Number: 1);

    private readonly AnalogWayFrames _frames = new(profile, DeviceTypeLabel, TakeLabel, TakeAvailable.Label);
    private bool _isDeviceTypeVerified;
    private bool _isFirstOnConnection;
    private string _lastCommand = DeviceTypeQuery;

    /// <summary>A command was ended by a line that may not have been its reply.</summary>
    private bool _mayGetLateReply;

    /// <summary>The text of the latest reply, to be quoted if its number has no meaning.</summary>
    private string _lastReply = "";

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        try
        {
            // The same letters are a cut on one model and a factory reset on another, and a cable can be moved unseen.
            if (!_isDeviceTypeVerified || request is not DeviceRequest.Read)
            {
                await VerifyDeviceTypeAsync();
            }

            return request switch
            {
                DeviceRequest.Write write => await WriteAsync(profile[write.Name], write),
                DeviceRequest.Act act => await ActAsync(profile.FindAction(act.Name)!),
                _ => await ReadAsync(profile[request.Name]),
            };
        }
        catch (RefusalException refusal)
        {
            return refusal.Reply;
        }
        catch (LinkException)
        {
            _isDeviceTypeVerified = false;
            _mayGetLateReply = false;
            throw;
        }
    }

    protected override Task HandshakeAsync()
    {
        _isFirstOnConnection = true;
        return Task.CompletedTask;
    }

    protected override void OnUnsolicitedFrame(string frame)
    {
        if (AnalogWayLine.Parse(_frames.StripEcho(_lastCommand, frame)) is not { } line)
        {
            return;
        }

        foreach (var parameter in profile.Parameters)
        {
            var isAboutParameter = parameter.Read is not null && line.HasLabel(QueryLabelOf(parameter));
            if (isAboutParameter && Decode(parameter, line.Number) is { } value)
            {
                RecordUnsolicited(parameter.Name, value);
            }
        }
    }

    private static Value? Decode(Parameter parameter, int number) =>
        IsNothing(parameter, number) ? null : TextCoding.Decode(parameter, ToCode(number));

    private static bool IsNothing(Parameter parameter, int number) => NoValue.IsCodeOf(parameter, ToCode(number));

    private static string ToCode(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>The first number times the profile's factor, divided by each of the others.</summary>
    private static Value? DecodeQuotient(Parameter parameter, List<int> numbers)
    {
        var factor = TextCoding.ParseInteger(parameter.Coding.Options.GetValueOrDefault(MultiplyOption, "1")) ?? 1;
        var quotient = (decimal)numbers[0] * factor;
        foreach (var divisor in numbers.Skip(1))
        {
            // With no signal the divisors are zero.
            if (divisor == 0)
            {
                return null;
            }

            quotient /= divisor;
        }

        return Value.Of(Math.Round(quotient, QuotientDecimals));
    }

    private static string QueryLabelOf(Parameter parameter) => parameter.Coding.Options[LabelOption];

    private static string WriteLabelOf(Parameter setting) =>
        setting.Coding.Options.GetValueOrDefault(SetLabelOption) ?? QueryLabelOf(setting);

    private async Task VerifyDeviceTypeAsync()
    {
        var expectedTypes = profile.Options[TypesOption].Split(' ');
        var type = await AskNumberAsync(DeviceTypeQuery, DeviceTypeLabel);
        _isDeviceTypeVerified = expectedTypes.Contains(ToCode(type));
        if (!_isDeviceTypeVerified)
        {
            throw new LinkException(
                FailureKind.WrongDevice,
                $"the unit is device type {type}, and {profile.Model} is {Wording.OneOf(expectedTypes)}, "
                    + "so it is sent nothing; check the model with 'fleetctl probe'"
            );
        }
    }

    private async Task<DeviceReply> ReadAsync(Parameter parameter)
    {
        var queries = parameter.Read!.Text.Split(' ');
        var labels = QueryLabelOf(parameter).Split(' ');
        var numbers = new List<int>();
        foreach (var (query, label) in queries.Zip(labels))
        {
            var number = await AskNumberAsync(query, label, parameter.Read.IsConfirmed);
            numbers.Add(number);
        }

        var value = numbers.Count == 1 ? Decode(parameter, numbers[0]) : DecodeQuotient(parameter, numbers);
        if (value is not null)
        {
            return new DeviceReply.Answered(value.Value);
        }

        var hasNothingToReport = numbers.Count > 1 || IsNothing(parameter, numbers[0]);
        return hasNothingToReport ? NoValue.Reply : new DeviceReply.Refused(RefusalKind.NotUnderstood, _lastReply);
    }

    private async Task<DeviceReply> WriteAsync(Parameter setting, DeviceRequest.Write write)
    {
        if (setting.Coding.Options.ContainsKey(TakeOption))
        {
            return await SwitchInputAsync(setting, write);
        }

        var label = WriteLabelOf(setting);
        await ConfirmCommandAsync(setting.Write!, label);
        var number = await AskNumberAsync(TextCoding.FormatCommand(profile, write), label);

        // A refused value draws no error: the unchanged one comes back.
        if (Decode(setting, number) is not { } result)
        {
            return new DeviceReply.Refused(RefusalKind.NotUnderstood, _lastReply);
        }

        if (result != write.Value)
        {
            return new DeviceReply.Refused(RefusalKind.BadValue, $"it stays at {result}");
        }

        return DeviceReply.Done;
    }

    private async Task<DeviceReply> ActAsync(DeviceAction action)
    {
        var label = action.Options[LabelOption];
        await ConfirmCommandAsync(action.Command, label);
        await AskNumberAsync(action.Command.Text, label, isRepeatable: false);
        return DeviceReply.Done;
    }

    /// <summary>Preselects, waits until a take is available, and takes. The planner then reads the input.</summary>
    private async Task<DeviceReply> SwitchInputAsync(Parameter input, DeviceRequest.Write write)
    {
        var desired = TextCoding.ParseInteger(TextCoding.Encode(input, write.Value));

        // A take swaps, so one that follows a take whose answer was lost would switch back.
        await WaitForStatusAsync(NoTakeRunning, input.Write!.IsConfirmed, "the last transition is still running");
        var onAir = await AskNumberAsync(input.Read!.Text, QueryLabelOf(input), input.Read.IsConfirmed);
        if (onAir == desired)
        {
            return DeviceReply.Done;
        }

        var preselectionLabel = WriteLabelOf(input);
        var preselected = await AskNumberAsync(ToQuery(input.Write.Text), preselectionLabel, input.Write.IsConfirmed);
        if (preselected != desired)
        {
            preselected = await AskNumberAsync(TextCoding.FormatCommand(profile, write), preselectionLabel);
        }

        if (preselected != desired)
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, $"input {write.Value} was not preselected");
        }

        await WaitForStatusAsync(TakeAvailable, isConfirmed: true, $"input {write.Value} is not ready to be taken");
        await AskNumberAsync(TakeCommand, TakeLabel, isRepeatable: false);
        return DeviceReply.Done;
    }

    private async Task WaitForStatusAsync(AwaitedStatus status, bool isConfirmed, string refusalReason)
    {
        for (var check = 1; ; check++)
        {
            var number = await AskNumberAsync(status.Query, status.Label, isConfirmed);
            if (number == status.Number)
            {
                return;
            }

            if (check == MaxStatusChecks)
            {
                throw new RefusalException(RefusalKind.NotNow, refusalReason);
            }

            await Channel.PauseAsync(StatusCheckInterval);
        }
    }

    /// <summary>
    /// A command that no manual of this model confirms is written only once its query has brought the expected label.
    /// </summary>
    private async Task ConfirmCommandAsync(WireCommand command, string label)
    {
        if (!command.IsConfirmed)
        {
            await AskNumberAsync(ToQuery(command.Text), label, isConfirmed: false);
        }
    }

    /// <summary>Sends a command, and returns the number of the line that has the label.</summary>
    /// <param name="isConfirmed">If false, an unknown label in answer shows the command is unsupported.</param>
    private async Task<int> AskNumberAsync(
        string command,
        string label,
        bool isConfirmed = true,
        bool isRepeatable = true
    )
    {
        // A unit answers in order, so whatever is late arrives before the reply to another query.
        if (_mayGetLateReply && command != DeviceTypeQuery)
        {
            await AskOnceAsync(DeviceTypeQuery, DeviceTypeLabel, isRepeatable: true);
        }

        var verdict = await AskOnceAsync(command, label, isRepeatable);
        _mayGetLateReply = !verdict.IsCertain;
        if (!verdict.IsCertain && _isFirstOnConnection && isRepeatable)
        {
            // That may have been a serial server's banner, which unlike a unit's odd answer comes only once.
            verdict = await AskOnceAsync(command, label, isRepeatable);
        }

        _lastReply = verdict.Reply!;
        var line = AnalogWayLine.Parse(_lastReply);
        if (line is null || (!verdict.IsCertain && isConfirmed))
        {
            throw new RefusalException(RefusalKind.NotUnderstood, _lastReply);
        }

        if (!verdict.IsCertain)
        {
            throw new RefusalException(RefusalKind.Unsupported, $"it answers {line.Label} where {label} was expected");
        }

        if (line.IsError)
        {
            var kind = line.Number == UnknownCommandError ? RefusalKind.Unsupported : RefusalKind.BadValue;
            throw new RefusalException(kind, $"E{line.Number}");
        }

        return line.Number;
    }

    private Task<FrameVerdict<string>> AskOnceAsync(string command, string label, bool isRepeatable)
    {
        _isFirstOnConnection = false;
        return SendAndReceiveAsync(SendAsync, ReceiveAsync, isRepeatable);

        Task SendAsync()
        {
            _lastCommand = command;
            return SendWatchingEchoAsync(TextCoding.BuildFrame("", command, ""));
        }

        Task<FrameVerdict<string>> ReceiveAsync() =>
            ExpectAnyAnswerAsync(frame => _frames.Judge(command, label, frame));
    }

    /// <summary>A query, and the answer to it that is waited for.</summary>
    private sealed record AwaitedStatus(string Query, string Label, int Number);

    /// <summary>Ends an exchange of several commands at the one that the unit refused.</summary>
    private sealed class RefusalException(RefusalKind kind, string code) : Exception(code)
    {
        public DeviceReply Reply { get; } = new DeviceReply.Refused(kind, code);
    }
}
