using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;

namespace FleetControl.Simulator.Nec;

/// <summary>
/// An NEC projector. It has no greeting and no login, so its LAN port is like its serial port. The text of a command
/// is its class, command and data in hex.
/// </summary>
internal sealed class NecProjector(string id, SimulationOptions options) : SimulatedDevice(id, options)
{
    public override IFamilyQueries Queries => new NecQueries();

    protected override NecValues Values { get; } = new(new DeviceFaults(id, options), options);

    protected override bool IsUnresponsive => Values.Lamp.IsIgniting;

    public override bool SupportsFault(Fault fault) =>
        fault switch
        {
            Fault.NoLamp or Fault.Overheat => true,
            Fault.LowerCase => false,
            _ => base.SupportsFault(fault),
        };

    public override IFrameReader CreateFrameReader() => new NecFrameReader();

    protected override ParsedCommand? Parse(byte[] frame)
    {
        var isForThisUnit = frame[2] is 0x00 or 0xFF or NecResult.ProjectorId;
        if (!isForThisUnit)
        {
            return null;
        }

        byte[] request = [frame[0], frame[1], .. frame[NecFrameReader.HeaderLength..^1]];
        return new ParsedCommand(Convert.ToHexString(request), NecControls.IsControl(request), IsBroadcast: false);
    }

    protected override Response Execute(ParsedCommand command)
    {
        var request = Convert.FromHexString(command.Text);
        var result = command.IsWrite ? NecControls.Run(Values, request) : NecStatus.Read(Values, request);
        return new Response(result.Frame(command.Text), result.IsRefusal);
    }

    // The manual has no unasked frames. This stands for the answer to another controller on the same line.
    protected override byte[] CreateUnsolicitedReport(ParsedCommand command)
    {
        var other = command.Text == NecQueries.Errors ? NecQueries.LampTime : NecQueries.Errors;
        return NecStatus.Read(Values, Convert.FromHexString(other)).Frame(other);
    }
}
