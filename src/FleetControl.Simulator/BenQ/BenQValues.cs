using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.BenQ;

/// <summary>A BenQ projector's menu and values.</summary>
internal sealed class BenQValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(BenQMenu, faults, new Lamp(options, Times))
{
    public const string Model = "benq";

    private static readonly LampTimes Times = new(IgnitionSeconds: 0, WarmUpSeconds: 30, CoolingSeconds: 60);

    private static readonly ChoiceCodec Sources = new(
        ("hdmi1", "HDMI"),
        ("hdmi2", "HDMI2"),
        ("rgb1", "RGB"),
        ("dvi", "DVID"),
        ("displayport", "DP"),
        ("hdbaset", "HDBASET"),
        ("sdi", "SDI"),
        ("video", "VID")
    );

    private static readonly Menu BenQMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", Sources, "rgb1"),
            new("shutter", new ChoiceCodec(("open", "OFF"), ("closed", "ON")), "open"),
            new("audio-mute", new ChoiceCodec(("off", "OFF"), ("on", "ON")), "off"),
            new("freeze", new ChoiceCodec(("off", "OFF"), ("on", "ON")), "off"),
        ],
        environment:
        [
            // The serial port prompts and echoes. The LAN port of some models sends the answer and nothing else.
            new("port", ChoiceCodec.Verbatim("serial", "lan"), "serial"),
            new("lamp-hours", new NumberCodec(0, 99_999, Width: 1), "120"),
            new("lamp-2-hours", new NumberCodec(0, 99_999, Width: 1), "95"),
            new("serial-number", new SerialNumberCodec(), "020000000001"),
        ]
    );
}
