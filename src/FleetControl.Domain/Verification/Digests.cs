using System.Text.RegularExpressions;

namespace FleetControl.Domain.Verification;

/// <summary>A device that echoes its commands also echoes the login digest that leads them.</summary>
internal static partial class Digests
{
    public static string Remove(string text) => Pattern().Replace(text, "");

    [GeneratedRegex("(?:[0-9a-fA-F]{32})+")]
    private static partial Regex Pattern();
}
