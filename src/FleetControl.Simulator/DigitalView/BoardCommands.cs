using System.Collections.Frozen;
using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.DigitalView.BoardCommand;

namespace FleetControl.Simulator.DigitalView;

/// <summary>The command table of the 1920 series, with 1024x768 at 60 Hz on the input.</summary>
internal static class BoardCommands
{
    public const string Model = "digitalview-1920";
    public const byte Power = 0xC8;
    public const byte Brightness = 0x81;

    private static readonly ChoiceCodec Inputs = new(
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

    private static readonly BoardCommand[] Table =
    [
        Level(Brightness, "brightness", 0x4E, 0xB2, 0x80),
        Level(0x82, "contrast", 0x1C, 0xE4, 0x80) with
        {
            Selector = "A",
        },
        Level(0x83, "color", 0x01, 0xFF, 0x80),
        Level(0x84, "tint", 0x53, 0x9F, 0x79),
        Stored(0x98, "input", Inputs, "rgb1", operators: "?"),
        Level(0xB2, "pan-v", -120, 120, 0, width: 3),
        Stored(
            0xB3,
            "color-temperature",
            ChoiceCodec.Numbered("9300", "8000", "6500", "5000", "user"),
            "8000",
            operators: "rR?"
        ),
        Level(0xB4, "red-level", 0x9C, 0xFF, 0xEC),
        Level(0xB5, "green-level", 0x9C, 0xFF, 0xEC),
        Level(0xB6, "blue-level", 0x9C, 0xFF, 0xEC),
        Query(0xB7, values => FormatMeasurement(values, 1024)),
        Query(0xB8, values => FormatMeasurement(values, 768)),
        Query(0xB9, values => FormatMeasurement(values, 484)),
        Query(0xBA, ReadFrameRate),
        Query(0xBB, values => values.GetCode("osd")),
        Stored(0xBC, "source-display", ChoiceCodec.OffOn, "on", operators: "?"),
        Trigger(0xBD, values => values["osd"] = "off"),
        new BoardCommand(0xC3, Width: 0, (values, _) => values.HasSignal ? "1" : "0"),
        new BoardCommand(0xC4, Width: 2, (_, hexOpcode) => ReadIsSupported(hexOpcode)) { IsReadOnly = true },
        Stored(0xC6, "freeze", ChoiceCodec.OffOn, "off", operators: ""),
        Stored(Power, "power", ChoiceCodec.OffOn, "on", operators: "?"),
        Query(0xC9, ReadActiveInput),
        Trigger(0xCE, values => values.RestoreDefaults()),
        Trigger(0xCF, values => values.RestoreDefaults()),
        // The top depends on how the backlight is driven; this is the highest, for PWM at 100 Hz.
        Level(0xE0, "backlight", 0x00, 0xBF, 0xBF),
        Stored(0xE1, "shutter", ChoiceCodec.Numbered("closed", "open"), "open", operators: "?"),
        Trigger(0xF7, values => values["osd"] = "on", result: ""),
    ];

    public static FrozenDictionary<byte, BoardCommand> ByOpcode { get; } =
        Table.ToFrozenDictionary(command => command.Opcode);

    public static Menu Menu { get; } =
        new(
            Model,
            settings:
            [
                .. Table.Select(command => command.Item).OfType<MenuItem>(),
                new("osd", ChoiceCodec.OffOn, "off"),
            ],
            environment:
            [
                // The manuals leave both open, so a controller can be tried against either reading.
                new("frame-rate-unit", ChoiceCodec.Verbatim("hertz", "tenths"), "hertz"),
                new("echo-refusals", ChoiceCodec.OffOn, "off"),
            ]
        );

    private static BoardCommand Level(byte opcode, string name, int min, int max, int defaultValue, int width = 2) =>
        Stored(opcode, name, new HexNumberCodec(min, max, width), InvariantNumber.Format(defaultValue), AllOperators);

    private static string FormatMeasurement(BoardValues values, int valueWithSignal)
    {
        if (!values.HasSignal && values.Faults.Has(Fault.Placeholders))
        {
            return "---";
        }

        var value = values.HasSignal ? valueWithSignal : 0;
        return FormattableString.Invariant($"{value:X3}");
    }

    private static string ReadFrameRate(BoardValues values)
    {
        const string Progressive = "p";
        var frameRate = values.Is("frame-rate-unit", "tenths") ? 600 : 60;
        return FormatMeasurement(values, frameRate) + Progressive;
    }

    private static string ReadActiveInput(BoardValues values)
    {
        const string NoInput = "00";
        var mainInput = values.HasSignal ? values.GetCode("input") : NoInput;
        return mainInput + NoInput;
    }

    private static string? ReadIsSupported(string hexOpcode)
    {
        if (!hexOpcode.All(char.IsAsciiHexDigit))
        {
            return null;
        }

        var opcode = Convert.ToByte(hexOpcode, fromBase: 16);
        return ByOpcode.ContainsKey(opcode) ? "1" : "0";
    }
}
