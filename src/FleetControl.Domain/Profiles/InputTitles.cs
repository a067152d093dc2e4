using System.Text.RegularExpressions;

namespace FleetControl.Domain.Profiles;

/// <summary>Writes an input's name as it is printed beside the socket: <c>hdmi1</c> is "HDMI 1".</summary>
internal static partial class InputTitles
{
    private static readonly string[] Acronyms =
    [
        "av",
        "bnc",
        "dp",
        "dvi",
        "hd",
        "hdmi",
        "lan",
        "pc",
        "rgb",
        "sdi",
        "usb",
        "vga",
    ];

    public static string Of(string name)
    {
        var words = WordGap().Split(name).Where(word => word.Length > 0);
        return string.Join(' ', words.Select(Capitalize)).Replace("S Video", "S-Video", StringComparison.Ordinal);
    }

    private static string Capitalize(string word) =>
        word switch
        {
            "displayport" => "DisplayPort",
            "hdbaset" => "HDBaseT",
            _ when Acronyms.Contains(word) => word.ToUpperInvariant(),
            _ => char.ToUpperInvariant(word[0]) + word[1..],
        };

    [GeneratedRegex("[-_ ]|(?<=[a-z]{2})(?=[0-9])")]
    private static partial Regex WordGap();
}
