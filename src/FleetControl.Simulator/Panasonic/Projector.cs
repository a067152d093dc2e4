using System.Globalization;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector, whichever port its commands arrive on.</summary>
internal abstract class Projector(
    string id,
    ProjectorModel model,
    string? address,
    SimulationOptions options,
    LanPort? port = null
) : SimulatedDevice(id, options, port)
{
    private const string AllUnits = "ZZ";

    private readonly string _unit = UnitOf(model, address);

    protected override ProjectorState State { get; } =
        new(model.Menu, new DeviceFaults(id, options), new Lamp(options, model.LampTimes));

    protected override bool IsDeaf => State.Lamp.IsIgniting;

    protected bool IsAddressed => model.IsAddressed;

    public override bool CanHave(Fault fault) => fault is Fault.NoLamp or Fault.Overheat || base.CanHave(fault);

    protected static Instruction Describe(string command, bool isBroadcast = false) =>
        new(command, IsWrite: !command.StartsWith('Q'), isBroadcast);

    /// <summary>Null unless the text begins with an address that includes this unit.</summary>
    protected Instruction? RecogniseAddressed(string text) =>
        text is ['A', 'D', _, _, ';', .. var command] && text[2..4] is var unit && (unit == _unit || unit == AllUnits)
            ? Describe(command, isBroadcast: unit == AllUnits)
            : null;

    protected override Response Execute(Instruction request)
    {
        var (code, parameter) = CommandText.Split(request.Text);
        if (!model.Commands.TryGetValue(code, out var command) || (command.NeedsLamp && State.Faults.Has(Fault.NoLamp)))
        {
            return Refuse(Errors.NotNow, isKnownCommand: false);
        }

        var answer = command.Answer(State, parameter);
        if (answer is Errors.NotNow or Errors.BadParameter)
        {
            return Refuse(answer, isKnownCommand: true);
        }

        var textStart = command.GivesText ? answer.IndexOf('=', StringComparison.Ordinal) + 1 : answer.Length;
        return Say(State.Faults.Recase(answer[..textStart]) + answer[textStart..]);
    }

    // A bare value would name nothing, so this takes the form of an echo, as if to another controller.
    protected override byte[] Remark(Instruction request)
    {
        var (code, name) = request.Text is ['O' or 'Q', 'S', 'H', ..] ? ("OFZ", "freeze") : ("OSH", "shutter");
        return Say(State.Faults.Recase(CommandText.Echo(code, State.CodeOf(name)))).Bytes;
    }

    protected abstract Response Say(string text);

    protected virtual Response Refuse(string error, bool isKnownCommand) =>
        Say(State.Faults.Recase(error)) with
        {
            Refused = true,
        };

    private static string UnitOf(ProjectorModel model, string? address) =>
        address switch
        {
            null or AllUnits => AllUnits,
            _ when !model.IsAddressed => throw new ArgumentException($"{model.Name} takes no address."),
            _ when int.TryParse(address, CultureInfo.InvariantCulture, out var unit) && unit is >= 1 and <= 64 =>
                unit.ToString("D2", CultureInfo.InvariantCulture),
            _ => throw new ArgumentException(
                $"'{address}' is not an address of a {model.Name}. Use 01 to 64, or {AllUnits}."
            ),
        };
}
