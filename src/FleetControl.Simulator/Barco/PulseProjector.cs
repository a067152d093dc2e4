using System.Text;
using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Barco;

/// <summary>
/// A Barco Pulse projector. A simulated device speaks only when spoken to, so a change at its panel is notified ahead
/// of its next answer.
/// </summary>
internal sealed class PulseProjector(string id, SimulationOptions options, LanPort? lanPort)
    : SimulatedDevice(id, options, lanPort)
{
    // The frame that is being carried out, and the connection that it came on.
    private PulseRequest? _request;
    private PulseConnection _connection = new();

    public override IFamilyQueries Queries => new PulseQueries();

    protected override PulseValues Values { get; } = new(new DeviceFaults(id, options), options);

    public override bool SupportsFault(Fault fault) =>
        fault is Fault.Overheat or Fault.NoLamp or Fault.Failure || base.SupportsFault(fault);

    public override IFrameReader CreateFrameReader() => new PulseFrameReader();

    protected override ILogin CreateLogin(LanPort port) =>
        new PulseConnection(port, connection => _connection = connection);

    protected override ParsedCommand? Parse(byte[] frame)
    {
        _request = PulseRequest.Parse(frame);
        return _request is null ? null : new ParsedCommand(_request.Text, _request.IsWrite, IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var changesBefore = _connection.TakeChanges(Values);
        var result = PulseMethods.Run(Values, _connection, _request!);
        var changesAfter = command.IsWrite ? _connection.TakeChanges(Values) : "";
        var text = changesBefore + result.ToMessage(_request!.Id) + changesAfter;
        return new Response(Encoding.UTF8.GetBytes(text), result.IsError);
    }

    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        var isAboutPower =
            Queries.IsHeartbeat(command.Text) || _request!.Method is PulseRequest.PowerOn or PulseRequest.PowerOff;
        var report = isAboutPower
            ? PulseConnection.FormatChange("environment.alarmstate", PulseResult.Quote(Values.AlarmState))
            : PulseConnection.FormatChange(PulseProperties.State, PulseResult.Quote(Values.State));
        return Encoding.UTF8.GetBytes(report);
    }
}
