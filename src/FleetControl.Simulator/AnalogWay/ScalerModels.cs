using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.AnalogWay.ScalerCommand;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>
/// The command tables of the scalers.
/// The V-Scale's switching page was not found: it borrows the Di-VentiX's switching and the Octo's picture commands.
/// The siblings borrow its status commands, and its labels where theirs were not seen.
/// </summary>
internal static class ScalerModels
{
    private static readonly ChoiceCodec Standby = new(("on", "0"), ("off", "1"));

    private static readonly ScalerCommand[] Picture =
    [
        Level("H", "HP", "position-h"),
        Level("V", "VP", "position-v"),
        Level("W", "HW", "size-h"),
        Level("S", "VS", "size-v"),
        Level("B", "BRG", "brightness"),
        Level("D", "CON", "contrast"),
        Level("O", "COL", "color"),
        Level("T", "HUE", "tint"),
    ];

    private static readonly ScalerCommand OutputFormat = Stored("F", "OFMT", "output-format", Range(0, 12), "0");

    public static ScalerModel VScale { get; } =
        new(
            "analogway-vscale",
            deviceType: 33,
            firstInput: 1,
            lastInput: 6,
            [
                .. Common(firmwareCode: "xU", identityCode: "xI", eraseCode: "ye", inputs: 6),
                .. StatusCommands.Create(frameRate: 6000),
                .. PreselectAndTake(Range(1, 6)),
                .. Audio(modeCode: "RO", inputCode: "RC", inputs: 5),
                .. Picture,
                OutputFormat,
                ReadOnly("yo", "OPT", _ => 0),
                Stored("sS", "STBY", "power", Standby, "on"),
                Stored("sT", "STBT", "standby-delay", Range(0, 255), "0"),
                Stored("yl", "LOCK", "lock", ChoiceCodec.OffOn, "off"),
                Stored("oT", "OST", "black-delay", ChoiceCodec.Numbered("short", "medium", "long"), "short"),
                Stored("QE", "EPD", "pull-down", ChoiceCodec.Numbered("off", "auto"), "off"),
                Trigger("yS", "STO", _ => { }),
            ]
        );

    public static ScalerModel DiVentiX { get; } =
        new(
            "analogway-diventix",
            deviceType: 36,
            firstInput: 0,
            lastInput: 8,
            [
                .. Common(firmwareCode: "xU", identityCode: "xI", eraseCode: "ye", inputs: 8),
                .. StatusCommands.Create(frameRate: 6000),
                .. PreselectAndTake(Range(0, 8)),
                .. Audio(modeCode: "RO", inputCode: "RC", inputs: 8),
                Stored("N", "TBP", "t-bar", Range(0, 255), "0"),
            ]
        )
        {
            FormatDump = lines => ["#1", .. lines, "#0"],
        };

    public static ScalerModel Octo { get; } =
        new(
            "analogway-octo",
            deviceType: 26,
            firstInput: 1,
            lastInput: 8,
            [
                .. Common(firmwareCode: "xu", identityCode: "xi", eraseCode: "yc", inputs: 8),
                .. StatusCommands.Create(frameRate: 60),
                .. Audio(modeCode: "AO", inputCode: "AC", inputs: 8),
                .. Picture,
                OutputFormat,
                Stored("c", "ch", "input", Range(1, 8), "1"),
                OnAirInput("C"),
                ReadOnly("G", "TAKE", _ => 0),
                Stored("ws", "STDB", "power", Standby, "on"),
                Stored("o", "OBLK", "shutter", ChoiceCodec.OpenClosed, "open"),
                Stored("tE", "EFFO", "transition", ChoiceCodec.Numbered("cut", "fade", "title"), "cut"),
                Stored("tD", "FDUR", "fade-time", Range(0, 255), "10"),
                Stored("QP", "PROC", "sharpness", Range(0, 7), "3", needsSignal: true),
                Stored(
                    "QA",
                    "ASP",
                    "aspect",
                    ChoiceCodec.Numbered("4:3", "letterbox", "anamorphic"),
                    "4:3",
                    needsSignal: true
                ),
                Stored("QO", "OVR", "overscan", ChoiceCodec.OffOn, "off", needsSignal: true),
                Trigger("yC", "ACAD", CenterPicture, values => values.HasSignal),
                Trigger("yp", "PRES", ResetPicture),
            ]
        )
        {
            FormatDump = lines => lines,
        };

    private static void CenterPicture(ScalerValues values) => values.Reset("position-h", "position-v");

    private static void ResetPicture(ScalerValues values) =>
        values.Reset(Picture.Select(command => command.Item!.Name));

    private static NumberCodec Range(int min, int max) => new(min, max, Width: 1);

    private static ScalerCommand Level(string code, string label, string name) =>
        Stored(code, label, name, Range(0, 255), "128", needsSignal: true);

    private static ScalerCommand OnAirInput(string code) => ReadOnly(code, "CH", values => values.GetNumber("input"));

    private static ScalerCommand[] Common(string firmwareCode, string identityCode, string eraseCode, int inputs) =>
        [
            ReadOnly("?", "DEV", values => values.GetNumber("device-type")),
            ReadOnly(firmwareCode, "VERU", _ => 104),
            ReadOnly(identityCode, "I_", _ => 4660),
            Stored("Z", "FRZ", "freeze", ChoiceCodec.OffOn, "off"),
            Stored("PC", "PCH", "adjusted-input", Range(0, inputs), "0"),
            Trigger(eraseCode, "EPOS", values => values.RestoreDefaults()),
            Trigger("Y", "FRES", values => values.RestoreDefaults()),
        ];

    private static ScalerCommand[] PreselectAndTake(NumberCodec inputs) =>
        [
            Stored("cn", "chn", ScalerValues.PreselectedInput, inputs, "1"),
            OnAirInput("CC"),
            ReadOnly("ut", "TKEV", values => values.CanTake ? 1 : 0),
            Trigger("G", "TAKE", values => values.Take(), values => values.CanTake),
        ];

    private static ScalerCommand[] Audio(string modeCode, string inputCode, int inputs) =>
        [
            Stored(modeCode, "AMOD", "audio-mode", ChoiceCodec.Numbered("follow", "breakaway"), "follow"),
            Stored(inputCode, "ACH", "audio-input", Range(1, inputs), "1"),
        ];
}
