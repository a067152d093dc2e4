using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Christie;

/// <summary>The menu and values of a Griffyn, or of a Boxer when <c>light</c> is set to <c>lamp</c>.</summary>
internal sealed class ChristieValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(ChristieMenu, faults, new Lamp(options, Times))
{
    public const string Model = "christie";

    public static readonly ImmutableArray<(string Name, string Code, string Label, string Port)> Inputs =
    [
        ("hdmi1", "1", "One-Port HDMI0", "HDMI Port 1"),
        ("hdmi2", "2", "One-Port HDMI1", "HDMI Port 2"),
        ("hdmi3", "3", "One-Port VOM-HDMI", "HDMI Port 3"),
        ("displayport3", "4", "One-Port VOM-DP0", "DP Port 3"),
        ("displayport4", "5", "One-Port VOM-DP1", "DP Port 4"),
        ("displayport1", "6", "One-Port DP0", "DP Port 1"),
        ("displayport2", "7", "One-Port DP1", "DP Port 2"),
        ("sdi1", "8", "One-Port SDI0", "SDI Port 1"),
        ("sdi2", "9", "One-Port SDI1", "SDI Port 2"),
        ("sdi3", "10", "One-Port SDI2", "SDI Port 3"),
        ("sdi4", "11", "One-Port SDI3", "SDI Port 4"),
    ];

    // The cooling time is in no source.
    private static readonly LampTimes Times = new(IgnitionSeconds: 5, WarmUpSeconds: 16, CoolingSeconds: 30);

    private static readonly ChoiceCodec Patterns = ChoiceCodec.Numbered(
        "off",
        "crosshatch",
        "gray-steps",
        "white",
        "gray",
        "black",
        "checkerboard",
        "17-point",
        "edge-blend",
        "color-bars"
    );

    private static readonly NumberCodec LensPosition = new(-9_999, 9_999, Width: 1);

    private static readonly Menu ChristieMenu = new(
        Model,
        settings:
        [
            Power,
            new("input", new ChoiceCodec([.. Inputs.Select(input => (input.Name, input.Code))]), "hdmi1"),
            new("shutter", ChoiceCodec.OpenClosed, "open"),
            new("freeze", ChoiceCodec.OffOn, "off"),
            new("test-pattern", Patterns, "off"),
            new("laser-power", new NumberCodec(0, 100, Width: 1), "100"),
        ],
        environment:
        [
            new("light", ChoiceCodec.Verbatim("laser", "lamp"), "laser"),
            new("lamp-hours", new NumberCodec(0, 99_999, Width: 1), "120"),
            new("unit-hours", new NumberCodec(0, 99_999, Width: 1), "150"),
            new("temperature", new NumberCodec(-20, 99, Width: 1), "25"),
            new("temperature-unit", ChoiceCodec.Verbatim("celsius", "fahrenheit"), "celsius"),
            new("diagnosis", ChoiceCodec.Numbered("ok", "warning", "error"), "ok"),
            new("serial-number", new SerialNumberCodec(), "Sim0001"),
            new("lens-shift-h", LensPosition, "0"),
            new("lens-shift-v", LensPosition, "-511"),
            new("lens-zoom", LensPosition, "200"),
            new("lens-focus", LensPosition, "350"),
        ]
    );

    public bool IsLaser => Is("light", "laser");
}
