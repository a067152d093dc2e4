using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>
/// The inputs, test patterns and picture modes of one laser model. They include what its profile has as unconfirmed.
/// </summary>
internal sealed record LaserChoices(ChoiceCodec Inputs, ChoiceCodec Patterns, ChoiceCodec Modes)
{
    private static readonly (string, string)[] SharedPatterns =
    [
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
        ("focus", "78"),
        ("color-bars-side", "51"),
        ("aspect-frame", "59"),
        ("focus-red", "70"),
        ("focus-green", "71"),
        ("focus-blue", "72"),
        ("focus-cyan", "73"),
        ("focus-magenta", "74"),
        ("focus-yellow", "75"),
    ];

    private static readonly (string, string)[] SharedModes =
    [
        ("dynamic", "DYN"),
        ("natural", "NAT"),
        ("standard", "STD"),
        ("cinema", "CIN"),
        ("graphic", "GRA"),
        ("dicom", "DIC"),
    ];

    public static LaserChoices General { get; } =
        new(
            new(
                ("hdmi1", "HD1"),
                ("hdmi2", "HD2"),
                ("dvi", "DVI"),
                ("sdi1", "SD1"),
                ("sdi2", "SD2"),
                ("digital-link", "DL1"),
                ("rgb1", "RG1"),
                ("rgb2", "RG2"),
                ("video", "VID"),
                ("s-video", "SVD"),
                ("network", "NWP")
            ),
            new(SharedPatterns),
            new(SharedModes)
        );

    public static LaserChoices PtRz570 { get; } =
        new(
            new(
                ("rgb1", "RG1"),
                ("rgb2", "RG2"),
                ("video", "VID"),
                ("dvi", "DVI"),
                ("hdmi1", "HD1"),
                ("hdmi2", "HD2"),
                ("digital-link", "DL1")
            ),
            new([.. SharedPatterns, ("convergence", "11")]),
            new([.. SharedModes, ("rec709", "709")])
        );

    public static LaserChoices PtRq35K { get; } =
        new(
            new(
                ("hdmi1", "HD1"),
                ("hdmi2", "HD2"),
                ("dvi", "DVI"),
                ("sdi1", "SD1"),
                ("digital-link", "DL1"),
                ("slot1-sdi1", "AU1,SD1"),
                ("slot1-sdi2", "AU1,SD2"),
                ("slot1-sdi3", "AU1,SD3"),
                ("slot1-sdi4", "AU1,SD4"),
                ("slot1-hdmi1", "AU1,HD1"),
                ("slot1-hdmi2", "AU1,HD2"),
                ("slot1-dvi1", "AU1,DV1"),
                ("slot1-dvi2", "AU1,DV2"),
                ("slot1-dp1", "AU1,DP1"),
                ("slot1-dp2", "AU1,DP2"),
                ("slot1-optical1", "AU1,OP1"),
                ("slot1-optical2", "AU1,OP2"),
                ("slot2-sdi1", "AU2,SD1"),
                ("slot2-sdi2", "AU2,SD2"),
                ("slot2-sdi3", "AU2,SD3"),
                ("slot2-sdi4", "AU2,SD4"),
                ("slot2-hdmi3", "AU2,HD3"),
                ("slot2-hdmi4", "AU2,HD4"),
                ("slot2-dvi3", "AU2,DV3"),
                ("slot2-dvi4", "AU2,DV4"),
                ("slot2-dp3", "AU2,DP3"),
                ("slot2-dp4", "AU2,DP4"),
                ("slot2-optical1", "AU2,OP1"),
                ("slot2-optical2", "AU2,OP2")
            ),
            new([
                .. SharedPatterns,
                ("focus-level-0", "32"),
                ("focus-level-50", "33"),
                ("focus-level-100", "34"),
                ("circle", "87"),
            ]),
            new([.. SharedModes, ("user", "USR")])
        );
}
