using System.Text.RegularExpressions;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Optoma;

/// <summary>
/// An Optoma projector. A command is a tilde, a projector's id, a number, a space and a value. A real one sends its
/// notices when they fall due; this one sends them behind its next answer.
/// </summary>
internal sealed partial class OptomaProjector(string id, SimulationOptions options) : SimulatedDevice(id, options)
{
    private const string AnyProjector = "00";
    private const string OverheatNotice = "INFO7";

    /// <summary>The phase that was announced last, while the end of a commanded power change is still to be.</summary>
    private LampPhase? _announcedPhase;
    private bool _hasAnnouncedOverheat;

    public override IFamilyQueries Queries => new OptomaQueries();

    protected override OptomaValues Values { get; } = new(new DeviceFaults(id, options), options);

    public override bool SupportsFault(Fault fault) => fault == Fault.Overheat || base.SupportsFault(fault);

    public override IFrameReader CreateFrameReader() => new TextLineReader();

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var match = Syntax().Match(TextLineReader.Unwrap(frame));
        if (!match.Success || match.Groups["id"].Value != AnyProjector)
        {
            return null;
        }

        var text = match.Groups["command"].Value;
        return new ParsedCommand(text, OptomaCommands.IsWrite(text), IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var wasLit = Values.Lamp.IsLit;
        var answer = command.IsWrite ? Write(command.Text) : Read(command.Text);
        string?[] lines = [answer, TakePowerNotice(wasLit), TakeOverheatNotice()];
        var isRefusal = answer == Values.Faults.ApplyLowerCase(OptomaCommands.Failed);
        return new Response([.. lines.OfType<string>().SelectMany(TextLineReader.Wrap)], isRefusal);
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command) =>
        TextLineReader.Wrap(GetNotice(Values.Lamp.Phase));

    /// <summary>Whatever came before the tilde is no part of the command.</summary>
    [GeneratedRegex("~(?<id>[0-9]{2})(?<command>[^~]*)$")]
    private static partial Regex Syntax();

    private string Write(string command) =>
        Values.Faults.ApplyLowerCase(
            OptomaCommands.Write(Values, command) ? OptomaCommands.Passed : OptomaCommands.Failed
        );

    private string Read(string command) =>
        OptomaCommands.Read(Values, command) is { } value
            ? Values.Faults.ApplyLowerCase("Ok") + value
            : Values.Faults.ApplyLowerCase(OptomaCommands.Failed);

    private string GetNotice(LampPhase phase) =>
        Values.Faults.ApplyLowerCase(
            phase switch
            {
                LampPhase.Off => "INFO0",
                LampPhase.Warming => "INFO1",
                LampPhase.Cooling => "INFO2",
                _ => "INFO24",
            }
        );

    private string? TakePowerNotice(bool wasLit)
    {
        if (Values.Lamp.IsLit != wasLit)
        {
            _announcedPhase = wasLit ? LampPhase.Cooling : LampPhase.Warming;
            return GetNotice(_announcedPhase.Value);
        }

        if (_announcedPhase is null || _announcedPhase == Values.Lamp.Phase)
        {
            return null;
        }

        _announcedPhase = null;
        return GetNotice(Values.Lamp.Phase);
    }

    private string? TakeOverheatNotice()
    {
        var isHot = Values.Faults.Has(Fault.Overheat);
        var isNews = isHot && !_hasAnnouncedOverheat;
        _hasAnnouncedOverheat = isHot;
        return isNews ? Values.Faults.ApplyLowerCase(OverheatNotice) : null;
    }
}
