using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector on its NTCONTROL port.</summary>
internal sealed class LanProjector(
    string id,
    ProjectorModel model,
    string? address,
    SimulationOptions options,
    LanAccess access
) : Projector(id, model, address, options, new LanPort(access, options.Clock, attemptsAllowed: 3))
{
    public override string Scheme => "ntcontrol";

    public override IFrameReader CreateFrameReader() => new TextLines();

    protected override ILogin StartLogin(LanPort lan) => new NtControlLogin(lan, State.Faults);

    protected override Instruction? Recognise(byte[] frame) =>
        NtControlLogin.Split(frame).Command switch
        {
            null => null,
            ['A', 'D', _, _, ';', ..] text => RecogniseAddressed(text),
            var text => Describe(text),
        };

    protected override Response Say(string text) => Send(NtControlLogin.Header + text);

    // Which kind of error a real unit picks is not documented, so by default a controller meets both.
    protected override Response Refuse(string error, bool isKnownCommand)
    {
        var bare =
            !isKnownCommand ? "ERR1"
            : error == Errors.BadParameter ? "ERR2"
            : "ERR3";
        return State.Is("lan-errors", "wrapped") || (State.Is("lan-errors", "mixed") && bare == "ERR3")
            ? base.Refuse(error, isKnownCommand)
            : Send(State.Faults.Recase(bare)) with
            {
                Refused = true,
            };
    }

    private Response Send(string line) =>
        new(TextLines.Wrap(line), Refused: false, HangsUp: State.Is("keep-open", "off"));
}
