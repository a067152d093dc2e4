using System.Text.RegularExpressions;

namespace FleetControl.Protocols.Epson;

/// <summary>One line from a projector, such as <c>PWR=01</c>.</summary>
/// <param name="Name">In upper case. Null if the line has no name, and is all body.</param>
internal sealed partial record EpsonLine(string? Name, string Body)
{
    /// <summary><c>ERR=04</c> is no refusal, but the answer to <c>ERR?</c>.</summary>
    public bool IsRefusal => Name is null && Body.Equals(EpsonReplies.Refusal.Code, StringComparison.OrdinalIgnoreCase);

    public static List<EpsonLine> ParseFrame(string frame) =>
        [.. frame.Split(PromptFramer.LineEnd, StringSplitOptions.RemoveEmptyEntries).Select(Parse)];

    /// <summary>The name that the answer to a query has.</summary>
    public static string NameOf(string query) => query.Split('?')[0];

    private static EpsonLine Parse(string text)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return new EpsonLine(Name: null, text.Trim());
        }

        return new EpsonLine(match.Groups["name"].Value.ToUpperInvariant(), match.Groups["body"].Value.Trim());
    }

    [GeneratedRegex("^(?<name>[A-Za-z0-9]+) *=(?<body>.*)$")]
    private static partial Regex Pattern();
}
