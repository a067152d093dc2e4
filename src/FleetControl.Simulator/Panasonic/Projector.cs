using System.Globalization;
using FleetControl.Simulator.Devices;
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
    LanPort? lanPort = null
) : SimulatedDevice(id, options, lanPort)
{
    private const string AllUnits = "ZZ";
    private const int MinUnit = 1;
    private const int MaxUnit = 64;

    // The parts of "AD01;QPW".
    private static readonly Range UnitPart = 2..4;
    private static readonly Range CommandPart = 5..;

    private readonly string _unit = ToUnit(model, address);

    public override IFamilyQueries Queries => new ProjectorQueries(HasLanPort);

    protected override ProjectorValues Values { get; } =
        new(model.Menu, new DeviceFaults(id, options), new Lamp(options, model.LampTimes));

    protected override bool IsUnresponsive => Values.Lamp.IsIgniting;

    protected bool IsAddressed => model.IsAddressed;

    public override bool SupportsFault(Fault fault) =>
        fault switch
        {
            Fault.NoLamp or Fault.Overheat or Fault.Placeholders or Fault.SingleTemperature => true,
            Fault.InputWithSource => model.Menu["input"].Codec.Encode("digital-link") is not null,
            Fault.ClockBattery => model.Menu.Has("diagnosis"),
            Fault.LoginExpires or Fault.DigestEveryCommand or Fault.BareErrors => HasLanPort,
            Fault.Failure => false,
            _ => base.SupportsFault(fault),
        };

    protected static bool StartsWithAddress(string text) => text is ['A', 'D', _, _, ';', ..];

    protected static ParsedCommand ParseUnaddressed(string text) =>
        new(text, IsWrite: !CommandText.IsQuery(text), IsBroadcast: false);

    /// <summary>Null unless the text begins with an address that includes this unit.</summary>
    protected ParsedCommand? ParseAddressed(string text)
    {
        if (!StartsWithAddress(text))
        {
            return null;
        }

        var unit = text[UnitPart];
        var isBroadcast = unit == AllUnits;
        if (!isBroadcast && unit != _unit)
        {
            return null;
        }

        var command = ParseUnaddressed(text[CommandPart]);
        return command with { IsBroadcast = isBroadcast };
    }

    protected override Response Execute(ParsedCommand command)
    {
        var (code, parameter) = CommandText.Split(command.Text);
        if (FindCommand(code) is not { } known)
        {
            return Refuse(ProjectorErrors.NotNow, isKnownCommand: false);
        }

        var answer = known.Execute(Values, parameter);
        if (answer is ProjectorErrors.NotNow or ProjectorErrors.BadParameter)
        {
            return Refuse(answer, isKnownCommand: true);
        }

        answer = OddReplies.Apply(Values.Faults, code, answer);

        // Free text keeps its case. It follows the equals sign, or is the whole answer if there is none.
        var textStart = known.ReturnsText ? answer.IndexOf('=', StringComparison.Ordinal) + 1 : answer.Length;
        var keyword = Values.Faults.ApplyLowerCase(answer[..textStart]);
        return CreateResponse(keyword + answer[textStart..]);
    }

    // A bare value would name nothing, so this takes the form of an echo, as if to another controller.
    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        var isAboutShutter = command.Text is ['O' or 'Q', 'S', 'H', ..];
        var echo = isAboutShutter
            ? CommandText.FormatEcho("OFZ", Values.GetCode("freeze"))
            : CommandText.FormatEcho("OSH", Values.GetCode("shutter"));
        return CreateResponse(Values.Faults.ApplyLowerCase(echo)).Bytes;
    }

    /// <summary>Frames the text for the port that the projector is on.</summary>
    protected abstract Response CreateResponse(string text);

    protected virtual Response Refuse(string error, bool isKnownCommand)
    {
        var response = CreateResponse(Values.Faults.ApplyLowerCase(error));
        return response with { IsRefusal = true };
    }

    private static string ToUnit(ProjectorModel model, string? address)
    {
        if (address is null or AllUnits)
        {
            return AllUnits;
        }

        if (!model.IsAddressed)
        {
            throw new ArgumentException($"{model.Name} takes no address.");
        }

        if (!int.TryParse(address, CultureInfo.InvariantCulture, out var unit) || unit is < MinUnit or > MaxUnit)
        {
            throw new ArgumentException(
                $"'{address}' is not an address of a {model.Name}. Use 01 to 64, or {AllUnits}."
            );
        }

        return unit.ToString("D2", CultureInfo.InvariantCulture);
    }

    private ProjectorCommand? FindCommand(string code)
    {
        if (!model.Commands.TryGetValue(code, out var command))
        {
            return null;
        }

        var lacksLamp = command.NeedsLamp && Values.Faults.Has(Fault.NoLamp);
        return lacksLamp ? null : command;
    }
}
