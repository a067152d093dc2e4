using System.Text.RegularExpressions;

namespace FleetControl.Protocols.Christie;

/// <summary>The parts that commands and replies share: codes, and quoted text.</summary>
internal static partial class ChristieText
{
    /// <summary>Three letters, and perhaps a subcode.</summary>
    public const string CodePattern = @"[A-Za-z]{3}(?:\+[A-Za-z0-9]{4})?";

    /// <summary>What stands between two quotes.</summary>
    public const string QuotedPattern = @"(?:[^""\\]|\\.)*";

    private const int CodeLength = 3;
    private const int CodeWithSubcodeLength = 8;

    /// <summary>The code of a profile's command, with its subcode, in capitals.</summary>
    public static string CodeOf(string command)
    {
        var hasSubcode = command.Length >= CodeWithSubcodeLength && command[CodeLength] == '+';
        return command[..(hasSubcode ? CodeWithSubcodeLength : CodeLength)].ToUpperInvariant();
    }

    /// <summary>The status item that a query asks for, as the 2 of <c>SST+TEMP?2</c>.</summary>
    public static int? IndexOf(string query) =>
        TextCoding.ParseInteger(query[(query.IndexOf('?', StringComparison.Ordinal) + 1)..]);

    public static string Unescape(string quoted) => TextCoding.ToReadable(Escape().Replace(quoted, ToCharacter));

    private static string ToCharacter(Match escape) =>
        escape.Groups[1].Value switch
        {
            ['h', _, _] hex => ((char)Convert.FromHexString(hex[1..])[0]).ToString(),
            "n" => " ",
            var character => character,
        };

    [GeneratedRegex(@"\\(h[0-9A-Fa-f]{2}|.)")]
    private static partial Regex Escape();
}
