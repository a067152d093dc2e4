using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.Panasonic.Conditions;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The PT-RZ570 and PT-RQ35K. Their command lists have no acceptability tables, so the rows are siblings'.</summary>
internal static class LaserModels
{
    private static readonly AcceptabilityTable Table = new(
        Security,
        Standby,
        NoSignal,
        Shutter,
        Freeze,
        TestPattern,
        Remote
    );

    // PT-RZ670. The QPM row is assumed for the other queries that need no picture, and the QSN row for the status queries.
    private static readonly Acceptability PowerRow = Table.Row("Y Y Y Y Y Y N");
    private static readonly Acceptability FreezeRow = Table.Row("N N N N Y Y Y");
    private static readonly Acceptability ShutterRow = Table.Row("Y Y Y Y Y Y N");
    private static readonly Acceptability InputRow = Table.Row("N Y Y Y Y Y N") with
    {
        RemoteError = Errors.BadParameter,
    };
    private static readonly Acceptability ModeQuery = Table.Row("Y N Y Y Y Y Y");
    private static readonly Acceptability StatusQuery = Table.Row("Y Y Y Y Y Y Y");

    private static readonly Acceptability ModeRow = Table.Row("N N Y Y Y Y Y"); // PT-D10000 VPM; assumed for OTS and the lens
    private static readonly Acceptability PictureRow = Table.Row("N N N Y Y Y Y"); // PT-D10000 VCO
    private static readonly Acceptability AutoSetupRow = Table.Row("N N N N Y N Y"); // PT-D10000, but on any input
    private static readonly Acceptability PictureQuery = Table.Row("Y N N Y Y Y Y"); // PT-D4000

    private static readonly Number Level = new(-31, 31, Width: 3, Offset: 32);
    private static readonly Number Hours = new(0, 99_999, Width: 1);

    private static readonly Choice Patterns = new(
        ("off", "00"),
        ("white", "01"),
        ("black", "02"),
        ("window", "05"),
        ("inverse-window", "06"),
        ("crosshatch", "07"),
        ("color-bars", "08"),
        ("red", "22"),
        ("green", "23"),
        ("blue", "24"),
        ("cyan", "28"),
        ("magenta", "29"),
        ("yellow", "30"),
        ("focus", "78")
    );

    private static readonly Diagnosis Codes = new(healthy: "", "codes such as U200 with spaces between", codes =>
        codes.Split(' ').All(code => code is [>= 'A' and <= 'Z', _, _, _] && code[1..].All(char.IsAsciiDigit))
    );

    public static ProjectorModel PtRz570 { get; } =
        Create(
            "RZ570",
            new(
                ("rgb1", "RG1"),
                ("rgb2", "RG2"),
                ("video", "VID"),
                ("dvi", "DVI"),
                ("hdmi1", "HD1"),
                ("hdmi2", "HD2"),
                ("digital-link", "DL1")
            )
        );

    public static ProjectorModel PtRq35K { get; } =
        Create(
            "RQ35K",
            new(("hdmi1", "HD1"), ("hdmi2", "HD2"), ("dvi", "DVI"), ("sdi1", "SD1"), ("digital-link", "DL1"))
        );

    private static ProjectorModel Create(string type, Choice inputs) =>
        new(
            $"panasonic-pt-{type.ToLowerInvariant()}",
            isAddressed: true,
            [
                new("input", inputs, "hdmi1", ("IIS", InputRow), ("QIN", ModeQuery)),
                new("shutter", Choice.OpenClosed, "open", ("OSH", ShutterRow), ("QSH", StatusQuery)),
                new("freeze", Choice.OffOn, "off", ("OFZ", FreezeRow), ("QFZ", ModeQuery)),
                new("test-pattern", Patterns, "off", ("OTS", ModeRow), ("QTS", ModeQuery)),
                new("picture-mode", CommonCommands.DlpModes, "standard", ("VPM", ModeRow), ("QPM", ModeQuery)),
                new("contrast", Level, "0", ("VCN", PictureRow), ("QVR", PictureQuery)),
                new("brightness", Level, "0", ("VBR", PictureRow), ("QVB", PictureQuery)),
                new("color", Level, "0", ("VCO", PictureRow), ("QVC", PictureQuery)),
                new("tint", Level, "0", ("VTN", PictureRow), ("QVT", PictureQuery)),
                new("sharpness", new Number(0, 15, Width: 3), "6", ("VSR", PictureRow), ("QVS", PictureQuery)),
                .. Lens.Settings(ModeRow, ModeQuery),
            ],
            [
                .. CommonCommands.Power(PowerRow),
                .. CommonCommands.AutoSetup(AutoSetupRow, ModeQuery),
                .. Lens.Commands(ModeRow),
                CommonCommands.Temperature(),
                Command.Query("QVX:POWI1", StatusQuery, state => $"+0000{state.ReportedPhase + 1:D}") with
                {
                    IsAboutPower = true,
                },
                Command.Query("QVX:RTMS1", StatusQuery, state => state.CodeOf("unit-hours")),
                new("QVX:LRTS3", StatusQuery, (state, light) =>
                    light == "00" ? $"LRTS3=00:{state.CodeOf("lamp-hours")}" : Errors.BadParameter
                )
                {
                    NeedsLamp = true,
                },
                Text("QVX:NSGS1", ModeQuery, state => state.HasSignal ? "XGA60" : "NO SIGNAL"),
                Text("QVX:ERRS2", StatusQuery, state => state.CodeOf("diagnosis")),
                Text("QVX:SVRS0", StatusQuery, _ => "1.00"),
                Text("QID", StatusQuery, _ => type),
                Text("QSN", StatusQuery, _ => "SW0101234"),
            ],
            new("lamp-hours", Hours, "120"),
            new("unit-hours", Hours, "150"),
            new("diagnosis", Codes, "ok"),
            new("keep-open", Choice.OffOn, "off"),
            new("lan-errors", Choice.Of("mixed", "bare", "wrapped"), "mixed")
        )
        {
            HasLan = true,
            LampTimes = new LampTimes(Deaf: 0, WarmUp: 5, Cooling: 3),
        };

    private static Command Text(string code, Acceptability row, Func<ProjectorState, string> read) =>
        Command.Query(code, row, read) with
        {
            GivesText = true,
        };
}
