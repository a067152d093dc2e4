using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.BenQ;

/// <summary>A BenQ projector. A command is <c>*key=value#</c> in either case, and the value <c>?</c> asks.</summary>
internal sealed partial class BenQProjector(string id, SimulationOptions options) : SimulatedDevice(id, options)
{
    public override IFamilyQueries Queries => new BenQQueries();

    protected override BenQValues Values { get; } = new(new DeviceFaults(id, options), options);

    private bool IsOnLan => Values.Is("port", "lan");

    public override IFrameReader CreateFrameReader() => new BenQFrameReader();

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = Encoding.Latin1.GetString(frame);
        var isWrite =
            Syntax().Match(text) is { Success: true } match && match.Groups["value"].Value != BenQCommands.Ask;
        return new ParsedCommand(text, isWrite, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var match = Syntax().Match(command.Text.ToUpperInvariant());
        var answer = match.Success
            ? BenQCommands.Run(Values, match.Groups["key"].Value, match.Groups["value"].Value)
            : BenQCommands.IllegalFormat;
        var echo = IsOnLan ? "" : $">{command.Text}\r\r\n";
        return new Response([.. Encoding.Latin1.GetBytes(echo), .. Frame(answer)], BenQCommands.IsRefusal(answer));
    }

    /// <summary>No real one is known to speak unasked.</summary>
    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        var isAboutHours = command.Text.StartsWith("*LTIM=", StringComparison.OrdinalIgnoreCase);
        return Frame(isAboutHours ? $"SOUR={Values.GetCode("input")}" : $"LTIM={Values.GetCode("lamp-hours")}");
    }

    [GeneratedRegex(@"^\*(?<key>[A-Za-z0-9]+)=(?<value>[^#]+)#$")]
    private static partial Regex Syntax();

    private byte[] Frame(string answer)
    {
        var lineEnd = IsOnLan ? "" : "\r\n";
        return Encoding.Latin1.GetBytes($"*{Values.Faults.ApplyLowerCase(answer)}#{lineEnd}");
    }
}
