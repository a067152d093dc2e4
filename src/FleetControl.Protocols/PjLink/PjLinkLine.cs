using System.Text.RegularExpressions;

namespace FleetControl.Protocols.PjLink;

/// <summary>
/// One line from a device, such as <c>%1POWR=1</c>: a class digit, a name of four characters and a body. A command,
/// such as <c>%1POWR ?</c>, has its parts in the same places.
/// </summary>
internal sealed partial record PjLinkLine(char Class, string Name, string Body)
{
    private const int ClassIndex = 1;
    private const int NameIndex = 2;
    private const int NameLength = 4;
    private const int BodyIndex = 7;

    /// <summary>Skips any noise in front of the line.</summary>
    public static PjLinkLine? Parse(string frame)
    {
        var headers = HeaderPattern().EnumerateMatches(frame);
        if (!headers.MoveNext())
        {
            return null;
        }

        var line = frame[headers.Current.Index..];
        return new PjLinkLine(ClassOf(line), NameOf(line).ToUpperInvariant(), BodyOf(line));
    }

    /// <summary>
    /// Reads a line with spaces around its equals sign, or with none, as in one figure of the specification. The echo
    /// of a command looks the same, so the caller must have ruled that out.
    /// </summary>
    public static PjLinkLine? ParseLoosely(string frame)
    {
        var match = LoosePattern().Match(frame);
        if (!match.Success)
        {
            return null;
        }

        return new PjLinkLine(ClassOf(match.Value), NameOf(match.Value).ToUpperInvariant(), match.Groups["body"].Value);
    }

    public static char ClassOf(string command) => command[ClassIndex];

    public static string NameOf(string command) => command.Substring(NameIndex, NameLength);

    public static string BodyOf(string command) => command[BodyIndex..];

    public static string ToClass2(string command) => $"%2{command[NameIndex..]}";

    [GeneratedRegex("%[12][A-Za-z0-9]{4}=")]
    private static partial Regex HeaderPattern();

    [GeneratedRegex("%[12][A-Za-z0-9]{4} +=? *(?<body>.*)")]
    private static partial Regex LoosePattern();
}
