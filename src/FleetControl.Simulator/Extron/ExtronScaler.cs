using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Extron;

/// <summary>An Extron IN1608, on its Telnet port or its serial port. The command log writes Escape as W.</summary>
internal sealed class ExtronScaler : SimulatedDevice
{
    /// <summary>That of the serial port, or of the connection whose command is being run.</summary>
    private volatile VerboseMode _mode = new(VerboseMode.SerialDefault);

    public ExtronScaler(string id, SimulationOptions options, LanPort? lanPort)
        : base(id, options, lanPort)
    {
        Values = new ExtronValues(new DeviceFaults(id, options));
        FaultChanged += OnFaultChanged;
    }

    public override IFamilyQueries Queries => new ExtronQueries();

    protected override ExtronValues Values { get; }

    public override bool SupportsFault(Fault fault) =>
        fault switch
        {
            Fault.Overheat => true,
            Fault.LoginExpires => HasLanPort,
            Fault.SlowToReportPower => false,
            _ => base.SupportsFault(fault),
        };

    public override IFrameReader CreateFrameReader() => new SisFrameReader();

    protected override ILogin CreateLogin(LanPort port) => new ExtronLogin(port, Values, mode => _mode = mode);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = Encoding.Latin1.GetString(frame).ToUpperInvariant();

        // Some controllers end short commands with a line end too.
        if (text is "\r" or "\n")
        {
            return null;
        }

        var command = SisFrameReader.StartsLongCommand(text[0]) ? $"W{text[1..^1]}" : text;
        return new ParsedCommand(command, SisCommands.IsWrite(command), IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var reply = SisCommands.Run(Values, _mode, command.Text);
        var line = _mode.TagsAnswers ? reply.Tagged : reply.Bare ?? reply.Tagged;
        return new Response(Frame(line), reply.IsError);
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command) =>
        Frame(command.Text.EndsWith('!') ? "Reconfig" : SisCommands.Read(Values, "!").Tagged);

    private byte[] Frame(string line) => Encoding.ASCII.GetBytes(Values.Faults.ApplyLowerCase(line) + "\r\n");

    // A scaler starts as soon as it has mains power, and a power cycle clears its video mute.
    private void OnFaultChanged(Fault fault, bool isActive)
    {
        if (fault != Fault.PowerCut)
        {
            return;
        }

        _mode = new VerboseMode(VerboseMode.SerialDefault);
        SetPanelValue("power", "on");
        SetPanelValue("shutter", "open");
    }
}
