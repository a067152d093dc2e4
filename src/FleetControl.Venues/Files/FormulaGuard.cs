using System.Text.RegularExpressions;

namespace FleetControl.Venues.Files;

/// <summary>
/// The apostrophe that keeps a spreadsheet program from taking a text for a formula. Where the list separator is a
/// semicolon, a cell also begins after each of those.
/// </summary>
internal static partial class FormulaGuard
{
    public static string Add(string text) => UnguardedPattern().Replace(text, "'");

    public static string Remove(string text) =>
        text.Contains('\'', StringComparison.Ordinal) ? GuardPattern().Replace(text, "") : text;

    [GeneratedRegex("""(?<=^|;)(?=['\s"]*[=+\-@])""")]
    private static partial Regex UnguardedPattern();

    [GeneratedRegex("""(?<=^|;)'(?=['\s"]*[=+\-@])""")]
    private static partial Regex GuardPattern();
}
