using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Sony;

/// <summary>A Sony projector. A command is a name, a space and an argument, and is answered with one line.</summary>
/// <param name="access">Null puts it on its serial port, which is assumed to have no greeting or login.</param>
internal sealed class SonyProjector(string id, SimulationOptions options, LanAccess? access)
    : SimulatedDevice(id, options, CreateLanPort(access, options))
{
    private static readonly TimeSpan LanIdleTimeout = TimeSpan.FromSeconds(60);

    /// <summary>No source says how long a command keeps it out of low-power standby.</summary>
    private static readonly TimeSpan AwakeDuration = TimeSpan.FromSeconds(2);

    private readonly Countdown _awake = new(options.Clock);

    public override IFamilyQueries Queries => new SonyQueries();

    protected override SonyValues Values { get; } = new(new DeviceFaults(id, options), options);

    private bool IsAsleep =>
        Values.Is("standby-mode", "low") && Values.Lamp.Phase == LampPhase.Off && !_awake.IsRunning;

    public override bool SupportsFault(Fault fault) =>
        fault switch
        {
            Fault.Overheat or Fault.Failure or Fault.NoLamp => true,
            Fault.LoginExpires => HasLanPort,

            // ADCP has no line that could come unasked.
            Fault.Unasked or Fault.JoinedReplies => false,
            _ => base.SupportsFault(fault),
        };

    public override IFrameReader CreateFrameReader() => new AdcpLineReader();

    protected override ILogin CreateLogin(LanPort port) => new AdcpLogin(port, Values.Faults);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = AdcpLineReader.Unwrap(frame);
        var (name, argument) = Split(text);
        var isWrite = AdcpCommands.IsSetCommand(name) && !argument.StartsWith('?');
        return new ParsedCommand(text, isWrite, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var (name, argument) = Split(command.Text);
        var result = IsAsleep ? AdcpResults.UnknownCommand : AdcpCommands.Run(Values, name, argument);
        _awake.Start(AwakeDuration);
        return new Response(AdcpLineReader.Wrap(result), AdcpResults.IsError(result));
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command) => [];

    private static LanPort? CreateLanPort(LanAccess? access, SimulationOptions options) =>
        access is null ? null : new LanPort(access, options.Clock) { IdleTimeout = LanIdleTimeout };

    private static (string Name, string Argument) Split(string text) =>
        text.Split(' ', 2) is [var name, var argument] ? (name, argument) : (text, "");
}
