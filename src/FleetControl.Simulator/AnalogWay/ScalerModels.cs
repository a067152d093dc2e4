using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.AnalogWay.Control;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>
/// The V-Scale's switching page was not found: it borrows the Di-VentiX's switching and the Octo's picture commands.
/// The siblings borrow its status commands, and its labels where theirs were not seen.
/// </summary>
internal static class ScalerModels
{
    private static readonly Choice Standby = new(("on", "0"), ("off", "1"));

    private static readonly Control[] Picture =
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

    private static readonly Control OutputFormat = Stored("F", "OFMT", "output-format", Range(0, 12), "0");

    public static ScalerModel VScale { get; } =
        new(
            "analogway-vscale",
            type: 33,
            firstInput: 1,
            lastInput: 6,
            [
                .. Common("xU", "xI", "ye", inputs: 6),
                .. StatusControls.All(frameRate: 6000),
                .. PreselectAndTake(Range(1, 6)),
                .. Audio("RO", "RC", inputs: 5),
                .. Picture,
                OutputFormat,
                Reading("yo", "OPT", _ => 0),
                Stored("sS", "STBY", "power", Standby, "on"),
                Stored("sT", "STBT", "standby-delay", Range(0, 255), "0"),
                Stored("yl", "LOCK", "lock", Choice.OffOn, "off"),
                Stored("oT", "OST", "black-delay", Choice.Numbered("short", "medium", "long"), "short"),
                Stored("QE", "EPD", "pull-down", Choice.Numbered("off", "auto"), "off"),
                Trigger("yS", "STO", _ => { }),
            ]
        );

    public static ScalerModel DiVentiX { get; } =
        new(
            "analogway-diventix",
            type: 36,
            firstInput: 0,
            lastInput: 8,
            [
                .. Common("xU", "xI", "ye", inputs: 8),
                .. StatusControls.All(frameRate: 6000),
                .. PreselectAndTake(Range(0, 8)),
                .. Audio("RO", "RC", inputs: 8),
                Stored("N", "TBP", "t-bar", Range(0, 255), "0"),
            ]
        )
        {
            Dump = lines => ["#1", .. lines, "#0"],
        };

    public static ScalerModel Octo { get; } =
        new(
            "analogway-octo",
            type: 26,
            firstInput: 1,
            lastInput: 8,
            [
                .. Common("xu", "xi", "yc", inputs: 8),
                .. StatusControls.All(frameRate: 60),
                .. Audio("AO", "AC", inputs: 8),
                .. Picture,
                OutputFormat,
                Stored("c", "ch", "input", Range(1, 8), "1"),
                OnAir("C"),
                Reading("G", "TAKE", _ => 0),
                Stored("ws", "STDB", "power", Standby, "on"),
                Stored("o", "OBLK", "shutter", Choice.OpenClosed, "open"),
                Stored("tE", "EFFO", "transition", Choice.Numbered("cut", "fade", "title"), "cut"),
                Stored("tD", "FDUR", "fade-time", Range(0, 255), "10"),
                Stored("QP", "PROC", "sharpness", Range(0, 7), "3", needsSignal: true),
                Stored(
                    "QA",
                    "ASP",
                    "aspect",
                    Choice.Numbered("4:3", "letterbox", "anamorphic"),
                    "4:3",
                    needsSignal: true
                ),
                Stored("QO", "OVR", "overscan", Choice.OffOn, "off", needsSignal: true),
                Trigger("yC", "ACAD", state => state.Reset("position-h", "position-v"), state => state.HasSignal),
                Trigger("yp", "PRES", state => state.Reset(Picture.Select(control => control.Item!.Name))),
            ]
        )
        {
            Dump = lines => lines,
        };

    private static Number Range(int min, int max) => new(min, max, Width: 1);

    private static Control Level(string code, string label, string name) =>
        Stored(code, label, name, Range(0, 255), "128", needsSignal: true);

    private static Control OnAir(string code) => Reading(code, "CH", state => state.NumberOf("input"));

    private static Control[] Common(string firmware, string identity, string erase, int inputs) =>
        [
            Reading("?", "DEV", state => state.NumberOf("device-type")),
            Reading(firmware, "VERU", _ => 104),
            Reading(identity, "I_", _ => 4660),
            Stored("Z", "FRZ", "freeze", Choice.OffOn, "off"),
            Stored("PC", "PCH", "adjusted-input", Range(0, inputs), "0"),
            Trigger(erase, "EPOS", state => state.RestoreDefaults()),
            Trigger("Y", "FRES", state => state.RestoreDefaults()),
        ];

    private static Control[] PreselectAndTake(Number inputs) =>
        [
            Stored("cn", "chn", ScalerState.Preselected, inputs, "1"),
            OnAir("CC"),
            Reading("ut", "TKEV", state => state.CanTake ? 1 : 0),
            Trigger("G", "TAKE", state => state.Take(), state => state.CanTake),
        ];

    private static Control[] Audio(string mode, string input, int inputs) =>
        [
            Stored(mode, "AMOD", "audio-mode", Choice.Numbered("follow", "breakaway"), "follow"),
            Stored(input, "ACH", "audio-input", Range(1, inputs), "1"),
        ];
}
