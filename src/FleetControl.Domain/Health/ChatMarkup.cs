using System.Text.RegularExpressions;

namespace FleetControl.Domain.Health;

/// <summary>Keeps a name, or a device's own words, from being read as a mention or as markup.</summary>
internal static partial class ChatMarkup
{
    private const string ZeroWidthSpace = "\u200B";

    /// <summary>From an ASCII sign to its full-width twin, which looks alike and means nothing to a parser.</summary>
    private const int FullWidthOffset = 0xFEE0;

    public static string EscapeEntities(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>Other programs take Slack's body too, and those do notify on a bare @name.</summary>
    public static string EscapeForSlack(string text) => EscapeEntities(BreakCodes(text));

    public static string EscapeForDiscord(string text) => DiscordSignPattern().Replace(BreakCodes(text), @"\$0");

    /// <summary>Google Chat's text has no escapes.</summary>
    public static string EscapeForGoogleChat(string text) =>
        GoogleChatSignPattern().Replace(BreakCodes(text), ToFullWidth);

    /// <summary>A text run has no Markdown, but a workflow reads &lt;at&gt; in it, and a card {{DATE()}}.</summary>
    public static string EscapeForTeams(string text) => TeamsSignPattern().Replace(text, ToFullWidth);

    private static string BreakCodes(string text) => CodeStartPattern().Replace(text, $"$0{ZeroWidthSpace}");

    private static string ToFullWidth(Match sign) => ((char)(sign.Value[0] + FullWidthOffset)).ToString();

    /// <summary>The first sign of @name or of :emoji:.</summary>
    [GeneratedRegex(@"@(?=\w)|:(?=[a-z][\w+-]*:)")]
    private static partial Regex CodeStartPattern();

    /// <summary>Signs that count anywhere, and those that begin a heading or a list.</summary>
    [GeneratedRegex(@"[\\*_~`|<>\[\]]|(?<=^\s*)[#-]|(?<=^\s*\d+)\.")]
    private static partial Regex DiscordSignPattern();

    /// <summary>An underscore within a word, as in an id, begins no italics.</summary>
    [GeneratedRegex(@"[<>*~`]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^-")]
    private static partial Regex GoogleChatSignPattern();

    [GeneratedRegex(@"[<>]|\{(?=\{)")]
    private static partial Regex TeamsSignPattern();
}
