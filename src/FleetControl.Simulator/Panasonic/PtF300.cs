using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.Panasonic.ProjectorConditions;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// The PT-F300. Page numbers refer to its RS-232C specification. COMPUTER1 and COMPUTER2 are rgb1 and rgb2.
/// </summary>
internal static class PtF300
{
    private static readonly AcceptabilityTable Table = new(Security, Standby, NoSignal, Shutter, Remote);

    // Pages 3 and 4, with SIGNAL SEARCH and IN STANDBY MODE taken as off, the stricter case.
    private static readonly AcceptabilityRow PowerRow = Table.Row("Y Y Y Y N");
    private static readonly AcceptabilityRow AutoSetupRow = Table.Row("N N N N Y");
    private static readonly AcceptabilityRow MuteRow = Table.Row("N N Y Y Y");
    private static readonly AcceptabilityRow InputRow = Table.Row("N N Y Y N") with
    {
        RemoteError = ProjectorErrors.BadParameter,
    };

    // Pages 4, 8, 9 and 11. Assumed for OTE, VHP, VVP, VWG and VWB.
    private static readonly AcceptabilityRow PictureRow = Table.Row("N N N N Y");
    private static readonly AcceptabilityRow MovingRow = PictureRow with { Requires = IsMoving };
    private static readonly AcceptabilityRow NoiseRow = PictureRow with { Requires = IsOnVideo };
    private static readonly AcceptabilityRow WhiteRow = PictureRow with
    {
        Requires = values => IsOnComputer(values) && !IsMoving(values),
    };
    private static readonly AcceptabilityRow TvSystemRow = Table.Row("N N Y N Y") with { Requires = IsOnVideo };

    // Pages 34 and 35, for QWR, QHP and QKS. The first is assumed for the other picture queries.
    private static readonly AcceptabilityRow PictureQuery = Table.Row("Y N N Y Y");
    private static readonly AcceptabilityRow KeystoneQuery = Table.Row("Y Y Y Y Y");

    // Not documented for this model: each row is the named sibling's.

    // PT-D4000.
    private static readonly AcceptabilityRow KeystoneRow = Table.Row("N Y Y Y Y");

    // PT-DW6300 QPM.
    private static readonly AcceptabilityRow ModeQuery = Table.Row("Y N Y Y Y");

    private static readonly NumberCodec Level = new(-32, 32, Width: 3);

    private static readonly ChoiceCodec Inputs = new(
        ("rgb1", "RG1"),
        ("rgb2", "RG2"),
        ("video", "VID"),
        ("s-video", "SVD"),
        ("dvi", "DVI"),
        ("network", "NWP")
    );

    private static readonly ChoiceCodec TvSystems = new(
        ("auto", "AUT"),
        ("ntsc", "NTS"),
        ("ntsc4.43", "N44"),
        ("pal", "PAL"),
        ("pal-m", "PAM"),
        ("pal-n", "PAN"),
        ("secam", "SEC")
    );

    private static readonly ChoiceCodec ColorTemperatures = new(("low", "0"), ("default", "1"), ("high", "2"));

    private static readonly ChoiceCodec Modes = new(
        ("dynamic", "DYN"),
        ("natural", "NAT"),
        ("standard", "STD"),
        ("cinema", "CIN"),
        ("blackboard", "BBD")
    );

    public static ProjectorModel Model { get; } =
        new(
            "panasonic-pt-f300",
            isAddressed: false,
            settings:
            [
                new("input", Inputs, "rgb1", ("IIS", InputRow), ("QIN", ModeQuery)),
                new("shutter", ChoiceCodec.OpenClosed, "open", ("OSH", MuteRow), ("QSH", ModeQuery)),
                new("freeze", ChoiceCodec.OffOn, "off", ("OFZ", PictureRow), ("QFZ", ModeQuery)),
                new("picture-mode", Modes, "standard", ("VPM", PictureRow), ("QPM", PictureQuery))
                {
                    Validate = ValidateMode,
                },
                new("contrast", Level, "0", ("VCN", PictureRow), ("QVR", PictureQuery)),
                new("brightness", Level, "0", ("VBR", PictureRow), ("QVB", PictureQuery)),
                new("color", Level, "0", ("VCO", MovingRow), ("QVC", PictureQuery)),
                new("tint", Level, "0", ("VTN", MovingRow), ("QVT", PictureQuery)),
                new("sharpness", new NumberCodec(0, 15, Width: 3), "6", ("VSR", PictureRow), ("QVS", PictureQuery)),
                new("color-temperature", ColorTemperatures, "default", ("OTE", PictureRow), ("QTE", PictureQuery)),
                new("noise-reduction", ChoiceCodec.OffOn, "off", ("VNR", NoiseRow), ("QNR", PictureQuery)),
                new("white-balance-red", Level, "0", ("VWR", WhiteRow), ("QWR", PictureQuery)),
                new("white-balance-green", Level, "0", ("VWG", WhiteRow), ("QWG", PictureQuery)),
                new("white-balance-blue", Level, "0", ("VWB", WhiteRow), ("QWB", PictureQuery)),
                new("tv-system", TvSystems, "auto", ("VSG", TvSystemRow), ("QSG", ModeQuery)),
                new("keystone", Level, "0", ("OKS", KeystoneRow), ("QKS", KeystoneQuery)),
                new(
                    "position-h",
                    new NumberCodec(-127, 127, Width: 4),
                    "0",
                    ("VHP", PictureRow),
                    ("QHP", PictureQuery)
                ),
                new("position-v", new NumberCodec(-64, 64, Width: 3), "0", ("VVP", PictureRow), ("QVP", PictureQuery)),
            ],
            otherCommands:
            [
                .. CommonCommands.Power(PowerRow),
                .. CommonCommands.AutoSetup(AutoSetupRow, ModeQuery),
                CommonCommands.LampHours(),
                CommonCommands.Temperature(),
            ]
        );

    private static bool IsOnVideo(ProjectorValues values) => values.Is("input", "video", "s-video");

    private static bool IsOnComputer(ProjectorValues values) => values.Is("input", "rgb1", "rgb2", "dvi");

    private static bool IsMoving(ProjectorValues values) =>
        values.Is("signal-motion", "by-input") ? IsOnVideo(values) : values.Is("signal-motion", "moving");

    // Page 8 keeps NATURAL for still signals and CINEMA for moving ones; which error it gives is assumed.
    private static string? ValidateMode(ProjectorValues values, string mode)
    {
        var unavailableMode = IsMoving(values) ? "natural" : "cinema";
        return mode == unavailableMode ? ProjectorErrors.NotNow : null;
    }
}
