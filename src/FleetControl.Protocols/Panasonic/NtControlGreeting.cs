using System.Text.RegularExpressions;

namespace FleetControl.Protocols.Panasonic;

/// <summary>The first line on a Panasonic LAN port, such as <c>NTCONTROL 1 23181e1e</c>.</summary>
/// <param name="IsProjector">False for a flat panel, which greets with PDPCONTROL.</param>
/// <param name="Mode">Which login the device wants.</param>
internal sealed partial record NtControlGreeting(bool IsProjector, string Mode, string Challenge)
{
    private const string NoLoginMode = "0";
    private const string Sha256Mode = "2";

    public bool NeedsPassword => Mode != NoLoginMode;

    /// <summary>The digest is SHA-256, not MD5.</summary>
    public bool NeedsSha256 => Mode == Sha256Mode;

    public static NtControlGreeting? Parse(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var isProjector = match.Groups["kind"].Value.Equals("NT", StringComparison.OrdinalIgnoreCase);
        return new NtControlGreeting(isProjector, match.Groups["mode"].Value, match.Groups["challenge"].Value);
    }

    [GeneratedRegex(
        @"(?<kind>NT|PDP)CONTROL +(?:(?<mode>0)|(?<mode>[12]) +(?<challenge>\S+))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pattern();
}
