using System.Text.RegularExpressions;

namespace FleetControl.Protocols.PjLink;

/// <summary>The first line from a PJLink device, such as <c>PJLINK 1 498e4a67</c>.</summary>
/// <param name="Nonce">The challenge of the login; empty if there is none.</param>
internal sealed partial record PjLinkGreeting(bool NeedsPassword, string Nonce)
{
    private const string NoLoginMode = "0";

    public static PjLinkGreeting? Parse(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var needsPassword = match.Groups["mode"].Value != NoLoginMode;
        return new PjLinkGreeting(needsPassword, match.Groups["nonce"].Value);
    }

    [GeneratedRegex(@"PJLINK +(?:(?<mode>0)|(?<mode>[12]) +(?<nonce>\S+))", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
