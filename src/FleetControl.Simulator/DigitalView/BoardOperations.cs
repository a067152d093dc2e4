using System.Collections.Frozen;
using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.DigitalView.Operation;

namespace FleetControl.Simulator.DigitalView;

/// <summary>The command table of the 1920 series, with 1024x768 at 60 Hz on the input.</summary>
internal static class BoardOperations
{
    public const string Model = "digitalview-1920";
    public const byte Power = 0xC8;
    public const byte Brightness = 0x81;

    private static readonly Choice Inputs = new(
        ("rgb1", "A1"),
        ("video", "B1"),
        ("video2", "B2"),
        ("s-video", "C1"),
        ("s-video2", "C2"),
        ("component1", "D1"),
        ("component2", "D2"),
        ("sdi1", "E1"),
        ("sdi2", "E2"),
        ("dvi", "F1"),
        ("hd-component", "G1")
    );

    public static FrozenDictionary<byte, Operation> ByOpcode { get; } =
        new[]
        {
            Level(Brightness, "brightness", 0x4E, 0xB2, 0x80),
            Level(0x82, "contrast", 0x1C, 0xE4, 0x80) with
            {
                Selector = "A",
            },
            Level(0x83, "color", 0x01, 0xFF, 0x80),
            Level(0x84, "tint", 0x53, 0x9F, 0x79),
            Stored(0x98, "input", Inputs, "rgb1", "?"),
            Level(0xB2, "pan-v", -120, 120, 0, width: 3),
            Stored(0xB3, "color-temperature", Choice.Numbered("9300", "8000", "6500", "5000", "user"), "8000", "rR?"),
            Level(0xB4, "red-level", 0x9C, 0xFF, 0xEC),
            Level(0xB5, "green-level", 0x9C, 0xFF, 0xEC),
            Level(0xB6, "blue-level", 0x9C, 0xFF, 0xEC),
            Enquiry(0xB7, state => Measured(state, 1024)),
            Enquiry(0xB8, state => Measured(state, 768)),
            Enquiry(0xB9, state => Measured(state, 484)),
            Enquiry(0xBA, state => Measured(state, state.Is("frame-rate-unit", "tenths") ? 600 : 60) + "p"),
            Enquiry(0xBB, state => state.CodeOf("osd")),
            Stored(0xBC, "source-display", Choice.OffOn, "on", "?"),
            Deed(0xBD, state => state["osd"] = "off"),
            new Operation(0xC3, 0, (state, _) => state.HasSignal ? "1" : "0"),
            new Operation(0xC4, 2, (_, opcode) => Supports(opcode)) { OnlyReads = true },
            Stored(0xC6, "freeze", Choice.OffOn, "off", ""),
            Stored(Power, "power", Choice.OffOn, "on", "?"),
            Enquiry(0xC9, state => (state.HasSignal ? state.CodeOf("input") : "00") + "00"),
            Deed(0xCE, state => state.RestoreDefaults()),
            Deed(0xCF, state => state.RestoreDefaults()),
            // The top depends on how the backlight is driven; this is the highest, for PWM at 100 Hz.
            Level(0xE0, "backlight", 0x00, 0xBF, 0xBF),
            Stored(0xE1, "shutter", Choice.Numbered("closed", "open"), "open", "?"),
            Deed(0xF7, state => state["osd"] = "on", result: ""),
        }.ToFrozenDictionary(operation => operation.Opcode);

    public static Menu Menu { get; } =
        new(
            Model,
            [
                .. ByOpcode.Values.Select(operation => operation.Item).OfType<MenuItem>(),
                new("osd", Choice.OffOn, "off"),
            ],
            [
                // The manuals leave both open, so a controller can be tried against either reading.
                new("frame-rate-unit", Choice.Of("hertz", "tenths"), "hertz"),
                new("echo-refusals", Choice.OffOn, "off"),
            ]
        );

    private static Operation Level(byte opcode, string name, int min, int max, int initial, int width = 2) =>
        Stored(opcode, name, new HexNumber(min, max, width), Number.Format(initial), "+-rR?");

    private static string Measured(BoardState state, int value) =>
        FormattableString.Invariant($"{(state.HasSignal ? value : 0):X3}");

    private static string? Supports(string opcode) =>
        !opcode.All(char.IsAsciiHexDigit) ? null
        : ByOpcode.ContainsKey(Convert.ToByte(opcode, 16)) ? "1"
        : "0";
}
