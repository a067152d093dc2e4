using System.Globalization;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;
using static FleetControl.Protocols.AnalogWay.AnalogWayProtocol;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>Digits and then one or two letters, with no framing; replies are labelled lines, asked or not.</summary>
internal sealed class AnalogWaySession(ILinkChannel wire, Profile profile) : Session(wire, NewFramer())
{
    private const int ReadyChecks = 50;

    private static readonly TimeSpan ReadyPause = TimeSpan.FromMilliseconds(100);

    private bool _isIdentified;

    public static IFramer NewFramer() => new DelimitedFramer(start: null, 0x0D, 0x0A);

    public override async Task<DeviceReply> ExchangeAsync(DeviceSpec device, DeviceRequest request)
    {
        try
        {
            // The same letters are a cut on one model and a factory reset on another, and a cable can be moved unseen.
            if (!_isIdentified || request is not DeviceRequest.Read)
            {
                await IdentifyAsync();
            }

            return request switch
            {
                DeviceRequest.Write write when profile[write.Name].Coding.Options.ContainsKey(TakeOption) =>
                    await SwitchAsync(profile[write.Name], write),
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
            _isIdentified = false;
            throw;
        }
    }

    protected override void Unasked(string frame)
    {
        var line = AnalogWayLine.Parse(frame);
        foreach (
            var parameter in profile.Parameters.Where(parameter =>
                parameter.Read is not null && line?.Is(parameter.Coding.Options[LabelOption]) == true
            )
        )
        {
            if (Decode(parameter, line!.Number) is { } value)
            {
                Heard(parameter.Name, value);
            }
        }
    }

    private static Value? Decode(Parameter parameter, int number) =>
        TextCoding.Decode(parameter, number.ToString(CultureInfo.InvariantCulture));

    private static string SetLabel(Parameter setting) =>
        setting.Coding.Options.GetValueOrDefault(SetLabelOption) ?? setting.Coding.Options[LabelOption];

    private async Task IdentifyAsync()
    {
        var types = profile.Options[TypesOption].Split(' ');
        var type = await NumberAsync("?", "DEV");
        _isIdentified = types.Contains(type.ToString(CultureInfo.InvariantCulture));
        if (!_isIdentified)
        {
            throw new LinkException(
                FailureKind.WrongDevice,
                $"the unit is device type {type}, and {profile.Model} is {Wording.OneOf(types)}, so it is sent nothing; check the model with 'fleetctl probe'"
            );
        }
    }

    private async Task<DeviceReply> ReadAsync(Parameter parameter)
    {
        var numbers = new List<int>();
        foreach (
            var (query, label) in parameter.Read!.Text.Split(' ').Zip(parameter.Coding.Options[LabelOption].Split(' '))
        )
        {
            numbers.Add(await NumberAsync(query, label, parameter.Read.IsConfirmed));
        }

        // With no signal the divisors are zero.
        var factor = TextCoding.Integer(parameter.Coding.Options.GetValueOrDefault(MultiplyOption, "1")) ?? 1;
        var value =
            numbers is [var only] ? Decode(parameter, only)
            : numbers.Skip(1).Contains(0) ? null
            : Value.Of(
                Math.Round(
                    numbers.Skip(1).Aggregate((decimal)numbers[0] * factor, (quotient, divisor) => quotient / divisor),
                    2
                )
            );
        return value is null
            ? new DeviceReply.Refused(RefusalKind.NotNow, "no value")
            : new DeviceReply.Answered(value.Value);
    }

    /// <summary>A refused value draws no error: the unchanged one comes back.</summary>
    private async Task<DeviceReply> WriteAsync(Parameter setting, DeviceRequest.Write write)
    {
        await ProveAsync(setting.Write!, SetLabel(setting));
        var result = await NumberAsync(TextCoding.Spell(profile, write), SetLabel(setting));
        return Decode(setting, result) == write.Value
            ? DeviceReply.Done
            : new DeviceReply.Refused(RefusalKind.BadValue, $"it stays at {Decode(setting, result)}");
    }

    private async Task<DeviceReply> ActAsync(DeviceAction action)
    {
        await ProveAsync(action.Command, action.Options[LabelOption]);
        await NumberAsync(action.Command.Text, action.Options[LabelOption], isRepeatable: false);
        return DeviceReply.Done;
    }

    /// <summary>Preselect, wait until the transition is available, take. The planner then reads the input on air.</summary>
    private async Task<DeviceReply> SwitchAsync(Parameter input, DeviceRequest.Write write)
    {
        // A take swaps, so one that follows a take whose answer was lost would switch back.
        var wanted = TextCoding.Integer(TextCoding.Encode(input, write.Value));
        await UntilAsync("G", "TAKE", 0, input.Write!.IsConfirmed, "the last transition is still running");
        if (await NumberAsync(input.Read!.Text, input.Coding.Options[LabelOption], input.Read.IsConfirmed) == wanted)
        {
            return DeviceReply.Done;
        }

        if (
            await NumberAsync(LettersOf(input.Write.Text), SetLabel(input), input.Write.IsConfirmed) != wanted
            && await NumberAsync(TextCoding.Spell(profile, write), SetLabel(input)) != wanted
        )
        {
            return new DeviceReply.Refused(RefusalKind.NotNow, $"input {write.Value} was not preselected");
        }

        await UntilAsync("ut", "TKEV", 1, isConfirmed: true, $"input {write.Value} is not ready to be taken");
        await NumberAsync("1G", "TAKE", isRepeatable: false);
        return DeviceReply.Done;
    }

    private async Task UntilAsync(string query, string label, int awaited, bool isConfirmed, string otherwise)
    {
        for (var check = 1; await NumberAsync(query, label, isConfirmed) != awaited; check++)
        {
            await (
                check < ReadyChecks
                    ? Wire.PauseAsync(ReadyPause)
                    : throw new RefusalException(RefusalKind.NotNow, otherwise)
            );
        }
    }

    /// <summary>A command that no manual of this model confirms is written only once its read has brought the expected label.</summary>
    private Task ProveAsync(WireCommand command, string label) =>
        command.IsConfirmed ? Task.CompletedTask : NumberAsync(LettersOf(command.Text), label, isConfirmed: false);

    private async Task<int> NumberAsync(string command, string label, bool isConfirmed = true, bool isRepeatable = true)
    {
        AnalogWayLine? other = null;
        try
        {
            var line = await AskAsync(() => Wire.SendAsync(TextCoding.Frame("", command, "")), Match, isRepeatable);
            return !line.IsError
                ? line.Number
                : throw new RefusalException(
                    line.Number == 10 ? RefusalKind.Unsupported : RefusalKind.BadValue,
                    $"E{line.Number}"
                );
        }
        catch (LinkException failure) when (!isConfirmed && other is not null && !failure.IsHangUp)
        {
            throw new RefusalException(RefusalKind.Unsupported, $"it answers {other.Label} where {label} was expected");
        }

        AnalogWayLine? Match(string frame)
        {
            var line = AnalogWayLine.Parse(frame);
            other =
                line is null
                || profile.Parameters.Any(known => line.Is(known.Coding.Options.GetValueOrDefault(LabelOption, "")))
                    ? other
                    : line;
            return line is not null && (line.IsError || line.Is(label)) ? line : null;
        }
    }

    /// <summary>Ends an exchange of several commands at the one that the unit refused.</summary>
    private sealed class RefusalException(RefusalKind kind, string code) : Exception(code)
    {
        public DeviceReply Reply { get; } = new DeviceReply.Refused(kind, code);
    }
}
