using FleetControl.Simulator.Menus;
using static FleetControl.Simulator.Panasonic.ProjectorConditions;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// The PT-D4000. Page numbers refer to its RS-232C specification. Of its queries only QVR and QVB were seen there;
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
    private static readonly AcceptabilityRow PowerRow = Table.Row("Y Y Y Y Y Y N") with
    {
        RemoteError = ProjectorErrors.BadParameter,
    };
    private static readonly AcceptabilityRow FreezeRow = Table.Row("N N N N Y Y Y");

    // Pages 15, 16 and 20. Assumed for VCN, VBR, VCO, VTN and OTE.
    private static readonly AcceptabilityRow PictureRow = Table.Row("N N N Y N Y Y");

    // Page 20, for VDL and VLT; YPbPr arrives on the RGB inputs. Assumed for VTD, VDD and VTL.
    private static readonly AcceptabilityRow RgbRow = PictureRow with { Requires = IsOnRgb };
    private static readonly AcceptabilityRow KeystoneRow = Table.Row("N Y Y Y N Y Y");

    // Page 32, for QVR and QVB. Assumed for the other picture queries.
    private static readonly AcceptabilityRow PictureQuery = Table.Row("Y N N Y Y Y Y");

    // Not documented for this model: each row is the named sibling's. The PT-D10000 has no FREEZE column,
    // so its adjustments are taken to be refused while frozen, as the documented ones here are.

    // PT-RZ670.
    private static readonly AcceptabilityRow InputRow = Table.Row("N Y Y Y Y Y N") with
    {
        RemoteError = ProjectorErrors.BadParameter,
    };

    // PT-D10000.
    private static readonly AcceptabilityRow ShutterRow = Table.Row("Y N Y Y Y Y N") with
    {
        RemoteError = ProjectorErrors.BadParameter,
    };

    // PT-D10000.
    private static readonly AcceptabilityRow AutoSetupRow = Table.Row("N N N N N N Y") with { Requires = IsOnRgb };

    // PT-D10000 VPM.
    private static readonly AcceptabilityRow ModeRow = Table.Row("N N Y Y N Y Y");

    // PT-DW6300 QPM and QTS.
    private static readonly AcceptabilityRow ModeQuery = Table.Row("Y N Y Y Y Y Y");

    // PT-D10000 QTD; PT-DW830 for the input.
    private static readonly AcceptabilityRow RgbQuery = PictureQuery with { Requires = IsOnRgb };

    // PT-F300.
    private static readonly AcceptabilityRow KeystoneQuery = Table.Row("Y Y Y Y Y Y Y");

    private static readonly NumberCodec Level = ThreeDigits(-31, 31, offset: 32);

    private static readonly ChoiceCodec Inputs = new(
        ("rgb1", "RG1"),
        ("rgb2", "RG2"),
        ("video", "VID"),
        ("s-video", "SVD"),
        ("dvi", "DVI")
    );

    private static readonly ChoiceCodec TvSystems = new(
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

    private static readonly ChoiceCodec ColorTemperatures = new(
        ("mid", "1"),
        ("high", "2"),
        ("user", "4"),
        ("default", "10")
    );

    private static readonly ChoiceCodec NoiseReductions = new(
        ("off", "0"),
        ("low", "1"),
        ("medium", "2"),
        ("high", "3")
    );

    // This model's own patterns and modes were not found; they are taken from later DLP models.
    private static readonly ChoiceCodec Patterns = new(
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
            settings:
            [
                new("input", Inputs, "rgb1", ("IIS", InputRow), ("QIN", ModeQuery)),
                new("shutter", ChoiceCodec.OpenClosed, "open", ("OSH", ShutterRow), ("QSH", ModeQuery)),
                new("freeze", ChoiceCodec.OffOn, "off", ("OFZ", FreezeRow), ("QFZ", ModeQuery)),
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
                    Validate = ValidatePositionH,
                },
                new("position-v", FourDigits(0, 4094), "0", ("VTV", PictureRow), ("QTV", PictureQuery))
                {
                    Validate = ValidatePositionV,
                },
                new("display-lines", FourDigits(300, 1200), "768", ("VDL", RgbRow), ("QDL", RgbQuery))
                {
                    Validate = ValidateDisplayLines,
                },
                // The PT-D10000's ranges, with the PT-RZ570's minimum of total dots.
                new("total-dots", FourDigits(330, 4094), "1344", ("VTD", RgbRow), ("QTD", RgbQuery)),
                new("display-dots", FourDigits(300, 2046), "1024", ("VDD", RgbRow), ("QDD", RgbQuery)),
                new("total-lines", FourDigits(211, 2047), "806", ("VTL", RgbRow), ("QTL", RgbQuery)),
            ],
            otherCommands:
            [
                .. CommonCommands.Power(PowerRow),
                .. CommonCommands.AutoSetup(AutoSetupRow, ModeQuery),
                CommonCommands.LampHours("1", "2"),
                CommonCommands.Temperature(),
            ]
        );

    private static NumberCodec ThreeDigits(int min, int max, int offset = 0) =>
        new(min, max, Width: 3, offset) { IsPaddingOptional = true };

    private static NumberCodec FourDigits(int min, int max) => new(min, max, Width: 4);

    private static bool IsOnRgb(ProjectorValues values) => values.Is("input", "rgb1", "rgb2");

    private static string? ValidatePositionH(ProjectorValues values, string value) =>
        ValidateRange(value, min: 0, max: values.GetNumber("total-dots") - 1);

    // Page 16: the table starts at 1, but the note allows 0 for progressive signals.
    private static string? ValidatePositionV(ProjectorValues values, string value)
    {
        var totalLines = values.GetNumber("total-lines");
        if (values.Is("signal-scan", "interlaced"))
        {
            return ValidateRange(value, min: 1, max: totalLines - 2);
        }

        return ValidateRange(value, min: 0, max: totalLines - 1);
    }

    private static string? ValidateDisplayLines(ProjectorValues values, string value)
    {
        const int MinBlankLines = 6;
        return ValidateRange(value, min: 0, max: values.GetNumber("total-lines") - MinBlankLines);
    }

    private static string? ValidateRange(string value, int min, int max)
    {
        var number = InvariantNumber.Parse(value);
        return number >= min && number <= max ? null : ProjectorErrors.BadParameter;
    }
}
