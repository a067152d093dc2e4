using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Extron;

/// <summary>An IN1608's menu and values. Power off is its power save mode, and the shutter its video mute.</summary>
internal sealed class ExtronValues(DeviceFaults faults) : SimulatedValues(ExtronMenu, faults)
{
    public const string Model = "extron-in1608";
    public const string Firmware = "2.38";

    /// <summary>Choosing another product at the panel stands for putting such a unit in the device's place.</summary>
    private static readonly ChoiceCodec Products = new(
        ("IN1608", "60-1238-01"),
        ("IN1606", "60-1081-01"),
        ("IN1808", "60-1615-01")
    );

    private static readonly ChoiceCodec Patterns = ChoiceCodec.Numbered(
        "off",
        "crop",
        "alternating-pixels",
        "color-bars",
        "grayscale",
        "blue-mode",
        "pink-noise"
    );

    private static readonly Menu ExtronMenu = new(
        Model,
        settings:
        [
            new("power", ChoiceCodec.Numbered("on", "off"), "on"),
            new("input", new NumberCodec(1, 8, Width: 1), "1"),
            new("shutter", ChoiceCodec.Numbered("open", "closed", "no-sync"), "open"),
            new("freeze", ChoiceCodec.OffOn, "off"),
            new("test-pattern", Patterns, "off"),
            new("panel-lock", ChoiceCodec.Numbered("off", "full", "partial"), "off"),
            new("brightness", new NumberCodec(0, 127, Width: 1), "64"),
            new("contrast", new NumberCodec(0, 127, Width: 1), "64"),
        ],
        environment: [new("product", Products, "IN1608"), new("temperature", new NumberCodec(0, 99, Width: 1), "32")]
    );

    public int InputCount => Is("product", "IN1606") ? 6 : 8;

    protected override string GetStorageKey(string name) =>
        name is "brightness" or "contrast" ? $"{name} of input {GetCode("input")}" : name;
}
