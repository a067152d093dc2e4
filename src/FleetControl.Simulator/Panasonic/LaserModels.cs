using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.Panasonic.ProjectorConditions;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// The laser models. Their command lists have no acceptability tables, so the rows are their siblings'.
/// </summary>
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

    // PT-RZ670. The QPM row is assumed for the other queries that need no picture,
    // and the QSN row for the status queries.
    private static readonly AcceptabilityRow PowerRow = Table.Row("Y Y Y Y Y Y N");
    private static readonly AcceptabilityRow FreezeRow = Table.Row("N N N N Y Y Y");
    private static readonly AcceptabilityRow ShutterRow = Table.Row("Y Y Y Y Y Y N");
    private static readonly AcceptabilityRow InputRow = Table.Row("N Y Y Y Y Y N") with
    {
        RemoteError = ProjectorErrors.BadParameter,
    };
    private static readonly AcceptabilityRow ModeQuery = Table.Row("Y N Y Y Y Y Y");
    private static readonly AcceptabilityRow StatusQuery = Table.Row("Y Y Y Y Y Y Y");

    // PT-D10000 VPM; assumed for OTS and the lens.
    private static readonly AcceptabilityRow ModeRow = Table.Row("N N Y Y Y Y Y");

    // PT-D10000 VCO.
    private static readonly AcceptabilityRow PictureRow = Table.Row("N N N Y Y Y Y");

    // PT-D10000, but on any input.
    private static readonly AcceptabilityRow AutoSetupRow = Table.Row("N N N N Y N Y");

    // PT-D4000.
    private static readonly AcceptabilityRow PictureQuery = Table.Row("Y N N Y Y Y Y");

    private static readonly NumberCodec Level = new(-31, 31, Width: 3, Offset: 32);
    private static readonly NumberCodec Hours = new(0, 99_999, Width: 1);

    private static readonly DiagnosisCodec DiagnosisCodes = new(
        healthyCode: "",
        "codes such as U200 with spaces between",
        AreDiagnosisCodes
    );

    public static ProjectorModel PtRz570 { get; } = Create("panasonic-pt-rz570", "RZ570", LaserChoices.PtRz570);

    public static ProjectorModel PtRq35K { get; } = Create("panasonic-pt-rq35k", "RQ35K", LaserChoices.PtRq35K);

    /// <summary>Stands in for any projector that has no profile of its own.</summary>
    public static ProjectorModel General { get; } = Create("panasonic", "RZ970", LaserChoices.General);

    private static ProjectorModel Create(string name, string type, LaserChoices choices) =>
        new(
            name,
            isAddressed: true,
            settings:
            [
                new("input", choices.Inputs, "hdmi1", ("IIS", InputRow), ("QIN", ModeQuery)),
                new("shutter", ChoiceCodec.OpenClosed, "open", ("OSH", ShutterRow), ("QSH", StatusQuery)),
                new("freeze", ChoiceCodec.OffOn, "off", ("OFZ", FreezeRow), ("QFZ", ModeQuery)),
                new("test-pattern", choices.Patterns, "off", ("OTS", ModeRow), ("QTS", ModeQuery)),
                new("picture-mode", choices.Modes, "standard", ("VPM", ModeRow), ("QPM", ModeQuery)),
                new("contrast", Level, "0", ("VCN", PictureRow), ("QVR", PictureQuery)),
                new("brightness", Level, "0", ("VBR", PictureRow), ("QVB", PictureQuery)),
                new("color", Level, "0", ("VCO", PictureRow), ("QVC", PictureQuery)),
                new("tint", Level, "0", ("VTN", PictureRow), ("QVT", PictureQuery)),
                new("sharpness", new NumberCodec(0, 15, Width: 3), "6", ("VSR", PictureRow), ("QVS", PictureQuery)),
                .. LensCommands.CreateSettings(ModeRow, ModeQuery),
            ],
            otherCommands:
            [
                .. CommonCommands.Power(PowerRow),
                .. CommonCommands.AutoSetup(AutoSetupRow, ModeQuery),
                .. LensCommands.CreateCommands(ModeRow),
                CommonCommands.Temperature(),
                PowerPhaseQuery(),
                ProjectorCommand.Query("QVX:RTMS1", StatusQuery, values => values.GetCode("unit-hours")),
                new("QVX:LRTS3", StatusQuery, ReadLightHours) { NeedsLamp = true },
                TextQuery("QVX:NSGS1", ModeQuery, values => values.HasSignal ? "XGA60" : "NO SIGNAL"),
                TextQuery("QVX:ERRS2", StatusQuery, values => values.GetCode("diagnosis")),
                TextQuery("QVX:SVRS0", StatusQuery, _ => "1.00"),
                TextQuery("QID", StatusQuery, _ => type),
                TextQuery("QSN", StatusQuery, values => values.GetCode("serial-number")),
            ],
            environment:
            [
                new("lamp-hours", Hours, "120"),
                new("unit-hours", Hours, "150"),
                new("serial-number", new SerialNumberCodec(), "SW0101234"),
                new("diagnosis", DiagnosisCodes, "ok"),
                new("keep-open", ChoiceCodec.OffOn, "off"),
                new("lan-errors", ChoiceCodec.Verbatim("mixed", "bare", "wrapped"), "mixed"),
            ]
        )
        {
            HasLan = true,
            LampTimes = new LampTimes(IgnitionSeconds: 0, WarmUpSeconds: 5, CoolingSeconds: 3),
        };

    private static ProjectorCommand TextQuery(string code, AcceptabilityRow row, Func<ProjectorValues, string> read)
    {
        var query = ProjectorCommand.Query(code, row, read);
        return query with { ReturnsText = true };
    }

    private static ProjectorCommand PowerPhaseQuery()
    {
        var query = ProjectorCommand.Query("QVX:POWI1", StatusQuery, ReadPowerPhase);
        return query with { IsPowerCommand = true };
    }

    private static string ReadPowerPhase(ProjectorValues values) =>
        values.ReportedPhase switch
        {
            LampPhase.Off => "+00001",
            LampPhase.Warming => "+00002",
            LampPhase.On => "+00003",
            _ => "+00004",
        };

    private static string ReadLightHours(ProjectorValues values, string? light)
    {
        const string FirstLight = "00";
        if (light != FirstLight)
        {
            return ProjectorErrors.BadParameter;
        }

        return $"LRTS3={FirstLight}:{values.GetCode("lamp-hours")}";
    }

    private static bool AreDiagnosisCodes(string codes) => codes.Split(' ').All(IsDiagnosisCode);

    // A capital letter and three digits.
    private static bool IsDiagnosisCode(string code) =>
        code.Length == 4 && char.IsAsciiLetterUpper(code[0]) && code[1..].All(char.IsAsciiDigit);
}
