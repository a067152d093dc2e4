namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector on its RS-232C port.</summary>
internal sealed class SerialProjector(string id, ProjectorModel model, string? address, SimulationOptions options)
    : Projector(id, model, address, options)
{
    public override IFrameReader CreateFrameReader() => new SerialFrames();

    // An addressed model's specification shows addressed frames only, so a plain one is taken as meant for nobody.
    protected override Instruction? Recognise(byte[] frame) =>
        IsAddressed ? RecogniseAddressed(SerialFrames.Unwrap(frame)) : Describe(SerialFrames.Unwrap(frame));

    protected override Response Say(string text) => new(SerialFrames.Wrap(text), Refused: false);
}
