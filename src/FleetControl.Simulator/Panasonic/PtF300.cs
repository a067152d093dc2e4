using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.Panasonic.Conditions;

namespace FleetControl.Simulator.Panasonic;

/// <summary>Page numbers refer to the PT-F300 RS-232C specification. COMPUTER1 and COMPUTER2 are rgb1 and rgb2.</summary>
internal static class PtF300
{
    private static readonly AcceptabilityTable Table = new(Security, Standby, NoSignal, Shutter, Remote);

    // Pages 3 and 4, with SIGNAL SEARCH and IN STANDBY MODE taken as off, the stricter case.
    private static readonly Acceptability PowerRow = Table.Row("Y Y Y Y N");
    private static readonly Acceptability AutoSetupRow = Table.Row("N N N N Y");
    private static readonly Acceptability MuteRow = Table.Row("N N Y Y Y");
    private static readonly Acceptability InputRow = Table.Row("N N Y Y N") with { RemoteError = Errors.BadParameter };

    // Pages 4, 8, 9 and 11. Assumed for OTE, VHP, VVP, VWG and VWB.
    private static readonly Acceptability PictureRow = Table.Row("N N N N Y");
    private static readonly Acceptability MovingRow = PictureRow with { Requires = IsMoving };
    private static readonly Acceptability NoiseRow = PictureRow with { Requires = OnVideo };
    private static readonly Acceptability WhiteRow = PictureRow with
    {
        Requires = state => OnComputer(state) && !IsMoving(state),
    };
    private static readonly Acceptability TvSystemRow = Table.Row("N N Y N Y") with { Requires = OnVideo };

    // Pages 34 and 35, for QWR, QHP and QKS. The first is assumed for the other picture queries.
    private static readonly Acceptability PictureQuery = Table.Row("Y N N Y Y");
    private static readonly Acceptability KeystoneQuery = Table.Row("Y Y Y Y Y");

    // Not documented for this model: each row is the named sibling's.
    private static readonly Acceptability KeystoneRow = Table.Row("N Y Y Y Y"); // PT-D4000
    private static readonly Acceptability ModeQuery = Table.Row("Y N Y Y Y"); // PT-DW6300 QPM

    private static readonly Number Level = new(-32, 32, Width: 3);

    private static readonly Choice Inputs = new(
        ("rgb1", "RG1"),
        ("rgb2", "RG2"),
        ("video", "VID"),
        ("s-video", "SVD"),
        ("dvi", "DVI"),
        ("network", "NWP")
    );

    private static readonly Choice TvSystems = new(
        ("auto", "AUT"),
        ("ntsc", "NTS"),
        ("ntsc4.43", "N44"),
        ("pal", "PAL"),
        ("pal-m", "PAM"),
        ("pal-n", "PAN"),
        ("secam", "SEC")
    );

    private static readonly Choice ColorTemperatures = new(("low", "0"), ("default", "1"), ("high", "2"));

    private static readonly Choice Modes = new(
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
            [
                new("input", Inputs, "rgb1", ("IIS", InputRow), ("QIN", ModeQuery)),
                new("shutter", Choice.OpenClosed, "open", ("OSH", MuteRow), ("QSH", ModeQuery)),
                new("freeze", Choice.OffOn, "off", ("OFZ", PictureRow), ("QFZ", ModeQuery)),
                new("picture-mode", Modes, "standard", ("VPM", PictureRow), ("QPM", PictureQuery))
                {
                    Limit = ModeLimit,
                },
                new("contrast", Level, "0", ("VCN", PictureRow), ("QVR", PictureQuery)),
                new("brightness", Level, "0", ("VBR", PictureRow), ("QVB", PictureQuery)),
                new("color", Level, "0", ("VCO", MovingRow), ("QVC", PictureQuery)),
                new("tint", Level, "0", ("VTN", MovingRow), ("QVT", PictureQuery)),
                new("sharpness", new Number(0, 15, Width: 3), "6", ("VSR", PictureRow), ("QVS", PictureQuery)),
                new("color-temperature", ColorTemperatures, "default", ("OTE", PictureRow), ("QTE", PictureQuery)),
                new("noise-reduction", Choice.OffOn, "off", ("VNR", NoiseRow), ("QNR", PictureQuery)),
                new("white-balance-red", Level, "0", ("VWR", WhiteRow), ("QWR", PictureQuery)),
                new("white-balance-green", Level, "0", ("VWG", WhiteRow), ("QWG", PictureQuery)),
                new("white-balance-blue", Level, "0", ("VWB", WhiteRow), ("QWB", PictureQuery)),
                new("tv-system", TvSystems, "auto", ("VSG", TvSystemRow), ("QSG", ModeQuery)),
                new("keystone", Level, "0", ("OKS", KeystoneRow), ("QKS", KeystoneQuery)),
                new("position-h", new Number(-127, 127, Width: 4), "0", ("VHP", PictureRow), ("QHP", PictureQuery)),
                new("position-v", new Number(-64, 64, Width: 3), "0", ("VVP", PictureRow), ("QVP", PictureQuery)),
            ],
            [
                .. CommonCommands.Power(PowerRow),
                .. CommonCommands.AutoSetup(AutoSetupRow, ModeQuery),
                CommonCommands.LampHours(),
                CommonCommands.Temperature(),
            ]
        );

    private static bool OnVideo(ProjectorState state) => state.Is("input", "video", "s-video");

    private static bool OnComputer(ProjectorState state) => state.Is("input", "rgb1", "rgb2", "dvi");

    private static bool IsMoving(ProjectorState state) =>
        state.Is("signal-motion", "by-input") ? OnVideo(state) : state.Is("signal-motion", "moving");

    // Page 8 keeps NATURAL for still signals and CINEMA for moving ones; which error it gives is assumed.
    private static string? ModeLimit(ProjectorState state, string mode) =>
        mode == (IsMoving(state) ? "natural" : "cinema") ? Errors.NotNow : null;
}
