using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.Panasonic.Conditions;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// Page numbers refer to the PT-D4000 RS-232C specification. Of its queries only QVR and QVB were seen there;
/// the other query codes are those of later DLP models.
/// </summary>
internal static class PtD4000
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

    // Page 5.
    private static readonly Acceptability PowerRow = Table.Row("Y Y Y Y Y Y N") with
    {
        RemoteError = Errors.BadParameter,
    };
    private static readonly Acceptability FreezeRow = Table.Row("N N N N Y Y Y");

    // Pages 15, 16 and 20. Assumed for VCN, VBR, VCO, VTN and OTE.
    private static readonly Acceptability PictureRow = Table.Row("N N N Y N Y Y");

    // Page 20, for VDL and VLT; YPbPr arrives on the RGB inputs. Assumed for VTD, VDD and VTL.
    private static readonly Acceptability RgbRow = PictureRow with { Requires = OnRgb };
    private static readonly Acceptability KeystoneRow = Table.Row("N Y Y Y N Y Y");

    // Page 32, for QVR and QVB. Assumed for the other picture queries.
    private static readonly Acceptability PictureQuery = Table.Row("Y N N Y Y Y Y");

    // Not documented for this model: each row is the named sibling's. The PT-D10000 has no FREEZE column,
    // so its adjustments are taken to be refused while frozen, as the documented ones here are.
    private static readonly Acceptability InputRow = Table.Row("N Y Y Y Y Y N") with
    {
        RemoteError = Errors.BadParameter,
    }; // PT-RZ670
    private static readonly Acceptability ShutterRow = Table.Row("Y N Y Y Y Y N") with
    {
        RemoteError = Errors.BadParameter,
    }; // PT-D10000
    private static readonly Acceptability AutoSetupRow = Table.Row("N N N N N N Y") with { Requires = OnRgb }; // PT-D10000
    private static readonly Acceptability ModeRow = Table.Row("N N Y Y N Y Y"); // PT-D10000 VPM
    private static readonly Acceptability ModeQuery = Table.Row("Y N Y Y Y Y Y"); // PT-DW6300 QPM and QTS
    private static readonly Acceptability RgbQuery = PictureQuery with { Requires = OnRgb }; // PT-D10000 QTD; PT-DW830 for the input
    private static readonly Acceptability KeystoneQuery = Table.Row("Y Y Y Y Y Y Y"); // PT-F300

    private static readonly Number Level = ThreeDigits(-31, 31, offset: 32);

    private static readonly Choice Inputs = new(
        ("rgb1", "RG1"),
        ("rgb2", "RG2"),
        ("video", "VID"),
        ("s-video", "SVD"),
        ("dvi", "DVI")
    );

    private static readonly Choice TvSystems = new(
        ("auto", "AT1"),
        ("auto", "AT2"),
        ("ntsc", "NTS"),
        ("ntsc4.43", "N44"),
        ("pal", "PAL"),
        ("pal-m", "PAM"),
        ("pal-n", "PAN"),
        ("secam", "SEC"),
        ("pal60", "P60")
    );

    private static readonly Choice ColorTemperatures = new(
        ("mid", "1"),
        ("high", "2"),
        ("user", "4"),
        ("default", "10")
    );

    private static readonly Choice NoiseReductions = new(("off", "0"), ("low", "1"), ("medium", "2"), ("high", "3"));

    // This model's own patterns and modes were not found; they are taken from later DLP models.
    private static readonly Choice Patterns = new(
        ("off", "00"),
        ("white", "01"),
        ("black", "02"),
        ("flag", "03"),
        ("window", "05"),
        ("inverse-window", "06"),
        ("crosshatch", "07"),
        ("color-bars", "08")
    );

    public static ProjectorModel Model { get; } =
        new(
            "panasonic-pt-d4000",
            isAddressed: true,
            [
                new("input", Inputs, "rgb1", ("IIS", InputRow), ("QIN", ModeQuery)),
                new("shutter", Choice.OpenClosed, "open", ("OSH", ShutterRow), ("QSH", ModeQuery)),
                new("freeze", Choice.OffOn, "off", ("OFZ", FreezeRow), ("QFZ", ModeQuery)),
                new("test-pattern", Patterns, "off", ("OTS", ModeRow), ("QTS", ModeQuery)),
                new("picture-mode", CommonCommands.DlpModes, "standard", ("VPM", ModeRow), ("QPM", ModeQuery)),
                new("contrast", Level, "0", ("VCN", PictureRow), ("QVR", PictureQuery)),
                new("brightness", Level, "0", ("VBR", PictureRow), ("QVB", PictureQuery)),
                new("color", Level, "0", ("VCO", PictureRow), ("QVC", PictureQuery)),
                new("tint", Level, "0", ("VTN", PictureRow), ("QVT", PictureQuery)),
                new("sharpness", ThreeDigits(0, 15), "6", ("VSR", PictureRow), ("QVS", PictureQuery)),
                new("color-temperature", ColorTemperatures, "default", ("OTE", PictureRow), ("QTE", PictureQuery)),
                new("noise-reduction", NoiseReductions, "off", ("VNS", PictureRow), ("QNS", PictureQuery)),
                new("tv-system", TvSystems, "auto", ("VSG", PictureRow), ("QSG", PictureQuery)),
                new("keystone", ThreeDigits(-127, 127, offset: 127), "0", ("OKS", KeystoneRow), ("QKS", KeystoneQuery)),
                new("clamp-position", ThreeDigits(0, 255), "24", ("VLT", RgbRow), ("QLT", RgbQuery)),
                new("position-h", FourDigits(0, 4095), "0", ("VTH", PictureRow), ("QTH", PictureQuery))
                {
                    Limit = Within(PositionH),
                },
                new("position-v", FourDigits(0, 4094), "0", ("VTV", PictureRow), ("QTV", PictureQuery))
                {
                    Limit = Within(PositionV),
                },
                new("display-lines", FourDigits(300, 1200), "768", ("VDL", RgbRow), ("QDL", RgbQuery))
                {
                    Limit = Within(DisplayLines),
                },
                // The PT-D10000's ranges, with the PT-RZ570's minimum of total dots.
                new("total-dots", FourDigits(330, 4094), "1344", ("VTD", RgbRow), ("QTD", RgbQuery)),
                new("display-dots", FourDigits(300, 2046), "1024", ("VDD", RgbRow), ("QDD", RgbQuery)),
                new("total-lines", FourDigits(211, 2047), "806", ("VTL", RgbRow), ("QTL", RgbQuery)),
            ],
            [
                .. CommonCommands.Power(PowerRow),
                .. CommonCommands.AutoSetup(AutoSetupRow, ModeQuery),
                CommonCommands.LampHours("1", "2"),
                CommonCommands.Temperature(),
            ]
        );

    private static Number ThreeDigits(int min, int max, int offset = 0) =>
        new(min, max, Width: 3, offset) { PaddingOptional = true };

    private static Number FourDigits(int min, int max) => new(min, max, Width: 4);

    private static bool OnRgb(ProjectorState state) => state.Is("input", "rgb1", "rgb2");

    private static Func<ProjectorState, string, string?> Within(Func<ProjectorState, int, bool> fits) =>
        (state, value) => fits(state, Number.Parse(value)) ? null : Errors.BadParameter;

    private static bool PositionH(ProjectorState state, int dot) => dot <= state.NumberOf("total-dots") - 1;

    // Page 16: the table starts at 1, but the note allows 0 for progressive signals.
    private static bool PositionV(ProjectorState state, int line) =>
        state.Is("signal-scan", "interlaced")
            ? line >= 1 && line <= state.NumberOf("total-lines") - 2
            : line <= state.NumberOf("total-lines") - 1;

    private static bool DisplayLines(ProjectorState state, int lines) => lines <= state.NumberOf("total-lines") - 6;
}
