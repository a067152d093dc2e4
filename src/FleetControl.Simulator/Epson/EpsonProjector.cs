using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Epson;

/// <summary>An Epson projector. Each response ends with a colon, which alone says that the work is done.</summary>
/// <param name="access">Null puts it on its serial port.</param>
internal sealed class EpsonProjector(string id, SimulationOptions options, LanAccess? access)
    : SimulatedDevice(id, options, CreateLanPort(access, options))
{
    public const string LanScheme = "escvp";

    private const string Prompt = ":";

    private static readonly TimeSpan LanIdleTimeout = TimeSpan.FromSeconds(600);

    private readonly double _timeScale = options.TimeScale;

    public override string Scheme => HasLanPort ? LanScheme : PlainTcpScheme;

    public override IFamilyQueries Queries => new EpsonQueries();

    protected override EpsonValues Values { get; } = new(new DeviceFaults(id, options), options);

    public override bool SupportsFault(Fault fault) =>
        fault is Fault.Overheat or Fault.Failure or Fault.NoLamp || base.SupportsFault(fault);

    public override IFrameReader CreateFrameReader() => HasLanPort ? new EscVpNetReader() : new TextLineReader();

    protected override ILogin CreateLogin(LanPort port) => new EscVpNetLogin(port, Values);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = TextLineReader.Unwrap(frame);
        var isWrite = text.Split(' ', 2) is [var name, _] && EpsonCommands.IsSetCommand(name);
        return new ParsedCommand(text, isWrite, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        if (command.IsWrite)
        {
            return Write(command.Text);
        }

        if (command.Text.Length == 0)
        {
            return Acknowledge();
        }

        if (command.Text is not [.. var name, '?'] || EpsonCommands.Read(Values, name) is not { } value)
        {
            return Refuse();
        }

        return new Response(Frame(name, value), IsRefusal: false);
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command) =>
        Frame("IMEVENT", EpsonCommands.DescribeState(Values));

    private static LanPort? CreateLanPort(LanAccess? access, SimulationOptions options) =>
        access is null ? null : new LanPort(access, options.Clock) { IdleTimeout = LanIdleTimeout };

    private static Response Acknowledge() => new(Encoding.ASCII.GetBytes(Prompt), IsRefusal: false);

    private Response Write(string text)
    {
        var nameAndArgument = text.Split(' ', 2);
        var wasOn = Values.IsOn;
        if (!EpsonCommands.TryWrite(Values, nameAndArgument[0], nameAndArgument[1]))
        {
            return Refuse();
        }

        // On the LAN a projector has been seen to answer queries while it warms up.
        if (Values.IsOn == wasOn || HasLanPort)
        {
            return Acknowledge();
        }

        var times = EpsonValues.Times;
        var seconds = wasOn ? times.CoolingSeconds : times.WarmUpSeconds;
        return Acknowledge() with { Delay = TimeSpan.FromSeconds(seconds * _timeScale) };
    }

    private Response Refuse() =>
        new(Encoding.ASCII.GetBytes($"{Values.Faults.ApplyLowerCase("ERR")}\r{Prompt}"), IsRefusal: true);

    private byte[] Frame(string name, string value)
    {
        var sentValue = value is "ON" or "OFF" ? Values.Faults.ApplyLowerCase(value) : value;
        return Encoding.ASCII.GetBytes($"{Values.Faults.ApplyLowerCase(name)}={sentValue}\r{Prompt}");
    }
}
