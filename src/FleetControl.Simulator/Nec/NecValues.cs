using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Nec;

/// <summary>The menu and values of an NEC projector with two lamps. Codes are bytes in hex.</summary>
internal sealed class NecValues(DeviceFaults faults, SimulationOptions options)
    : LampValues(NecMenu, faults, new Lamp(options, Times))
{
    public const string Model = "nec";

    private const string NoErrors = "000000000000000000000000";

    // The manual does not say whether a starting projector refuses or is silent. This one does both in turn.
    private static readonly LampTimes Times = new(IgnitionSeconds: 3, WarmUpSeconds: 15, CoolingSeconds: 45);

    /// <summary>Each input's code in the command that selects it, and its number and kind in a status.</summary>
    public static ImmutableArray<(string Name, string Code, byte Number, byte Kind)> Inputs { get; } =
    [
        ("rgb1", "01", 1, 0x01),
        ("rgb2", "02", 2, 0x01),
        ("video", "06", 1, 0x02),
        ("s-video", "0B", 1, 0x03),
        ("component", "10", 1, 0x04),
        ("hdmi1", "A1", 1, 0x21),
        ("hdmi2", "A2", 2, 0x21),
        ("displayport", "A6", 1, 0x22),
        ("hdbaset", "BF", 1, 0x27),
        ("viewer", "1F", 1, 0x07),
        ("network", "20", 2, 0x07),
    ];

    private static Menu NecMenu { get; } =
        new(
            Model,
            settings:
            [
                Power,
                new("input", new ChoiceCodec([.. Inputs.Select(input => (input.Name, input.Code))]), "rgb1"),
                new("shutter", ChoiceCodec.OpenClosed, "open"),
                new("lens-shutter", ChoiceCodec.OpenClosed, "open"),
                new("freeze", ChoiceCodec.OffOn, "off"),
                new("lens-memory", ChoiceCodec.Verbatim("none", "1"), "none"),
                new("brightness", new NumberCodec(0, 100, Width: 1), "50"),
                new("contrast", new NumberCodec(0, 100, Width: 1), "50"),
            ],
            environment:
            [
                new("input-query", ChoiceCodec.Verbatim("present", "absent"), "present"),
                new("lamp-hours", new NumberCodec(0, 99_999, Width: 1), "120"),
                new("lamp-2-hours", new NumberCodec(0, 99_999, Width: 1), "110"),
                new("lamp-life-left", new NumberCodec(-10, 100, Width: 1), "96"),
                new("filter-hours", new NumberCodec(0, 99_999, Width: 1), "80"),
                new("serial-number", new SerialNumberCodec(), "Sim0001"),
                new("diagnosis", new DiagnosisCodec(NoErrors, "twelve bytes in hex", IsErrorStatus), "ok"),
            ]
        );

    public override void SetCode(string name, string code)
    {
        // A change of input or of signal cancels the picture mute.
        if (name is "input" or "signal" && code != GetCode(name))
        {
            Reset("shutter");
        }

        base.SetCode(name, code);
    }

    private static bool IsErrorStatus(string code) => code.Length == NoErrors.Length && code.All(char.IsAsciiHexDigit);
}
