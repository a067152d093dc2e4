using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.PjLink;

internal sealed class PjLinkDevice(string id, SimulationOptions options, LanAccess access)
    : SimulatedDevice(id, options, new LanPort(access, options.Clock))
{
    private const int LongestParameter = 128;

    protected override PjLinkState State { get; } = new(new DeviceFaults(id, options), options);

    public override bool CanHave(Fault fault) => true;

    public override IFrameReader CreateFrameReader() => new TextLines();

    protected override ILogin StartLogin(LanPort lan) => new PjLinkLogin(lan, State.Faults);

    protected override Instruction? Recognise(byte[] frame) =>
        PjLinkLogin.Split(frame).Command
            is ['%', '1' or '2', _, _, _, _, ' ', .. { Length: <= LongestParameter } parameter] text
            ? new(text, IsWrite: !parameter.StartsWith('?'), IsBroadcast: false)
            : null;

    protected override Response Execute(Instruction request)
    {
        var command = CommandOf(request);
        var result = PjLinkCommands.Run(State, Id, command, request.Text[7..]);
        return new(Frame(command, result), Results.IsError(result));
    }

    protected override byte[] Remark(Instruction request) =>
        CommandOf(request) == PjLinkCommands.Power
            ? Frame("%1ERST", State.CodeOf("diagnosis"))
            : Frame(PjLinkCommands.Power, PjLinkCommands.ReadPower(State));

    private static string CommandOf(Instruction request) => request.Text[..6].ToUpperInvariant();

    private byte[] Frame(string command, string result) =>
        TextLines.Wrap(
            $"{State.Faults.Recase(command)}={(result == Results.Ok || Results.IsError(result) ? State.Faults.Recase(result) : result)}"
        );
}
