using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector on its RS-232C port.</summary>
internal sealed class SerialProjector(string id, ProjectorModel model, string? address, SimulationOptions options)
    : Projector(id, model, address, options)
{
    public override IFrameReader CreateFrameReader() => new SerialFrameReader();

    // An addressed model's specification shows addressed frames only, so a plain one is taken as meant for nobody.
    protected override ParsedCommand? Parse(byte[] frame)
    {
        var text = SerialFrameReader.Unwrap(frame);
        return IsAddressed ? ParseAddressed(text) : ParseUnaddressed(text);
    }

    protected override Response CreateResponse(string text) => new(SerialFrameReader.Wrap(text), IsRefusal: false);
}
