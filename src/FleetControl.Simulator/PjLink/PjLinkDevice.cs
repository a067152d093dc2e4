using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.PjLink;

/// <summary>A PJLink projector. A command is a name such as <c>%1POWR</c>, a space and a parameter.</summary>
internal sealed class PjLinkDevice(string id, SimulationOptions options, LanAccess access)
    : SimulatedDevice(id, options, new LanPort(access, options.Clock))
{
    private const int NameLength = 6;
    private const int ParameterStart = NameLength + 1;
    private const int MaxParameterLength = 128;

    public override IFamilyQueries Queries => new PjLinkQueries();

    protected override PjLinkValues Values { get; } = new(new DeviceFaults(id, options), options);

    public override bool SupportsFault(Fault fault) =>
        fault is not (Fault.SingleTemperature or Fault.InputWithSource or Fault.ClockBattery);

    public override IFrameReader CreateFrameReader() => new TextLineReader();

    protected override ILogin CreateLogin(LanPort port) => new PjLinkLogin(port, Values.Faults);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = PjLinkLogin.Split(frame).Command;
        var hasName = text is ['%', '1' or '2', _, _, _, _, ' ', ..];
        if (!hasName)
        {
            return null;
        }

        var parameter = text[ParameterStart..];
        if (parameter.Length > MaxParameterLength)
        {
            return null;
        }

        return new ParsedCommand(text, IsWrite: !parameter.StartsWith('?'), IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var name = GetName(command);
        var result = PjLinkCommands.Run(Values, Id, name, command.Text[ParameterStart..]);
        return new Response(Frame(name, result), PjLinkResults.IsError(result));
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        if (GetName(command) == PjLinkCommands.Power)
        {
            return Frame(PjLinkCommands.ErrorStatus, Values.GetCode("diagnosis"));
        }

        return Frame(PjLinkCommands.Power, PjLinkCommands.ReadPower(Values));
    }

    private static string GetName(ParsedCommand command) => command.Text[..NameLength].ToUpperInvariant();

    private byte[] Frame(string name, string result)
    {
        var isKeyword = result == PjLinkResults.Ok || PjLinkResults.IsError(result);
        var sentName = Values.Faults.ApplyLowerCase(name);
        var sentResult = isKeyword ? Values.Faults.ApplyLowerCase(result) : result;
        if (PjLinkResults.IsError(result) && Values.Faults.Has(Fault.BareErrors))
        {
            return [.. TextLineReader.Wrap(sentResult), (byte)'\n'];
        }

        return TextLineReader.Wrap($"{sentName}={sentResult}");
    }
}
