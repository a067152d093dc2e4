using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.Extron;

/// <summary>
/// The tagged lines that one setting, reading or action is answered with, such as <c>In{} All|In{} RGB</c>.
/// <c>{}</c> is the value and <c>{any}</c> is any text. Each ends at the first place where the next piece fits.
/// </summary>
internal sealed partial class ReplyShape(string text)
{
    public const string Option = "reply";

    /// <summary>For each alternative: a literal, and then a placeholder and a literal in turn.</summary>
    private readonly string[][] _alternatives = [.. text.Split('|').Select(shape => Placeholder().Split(shape))];

    /// <summary>Without a tag in front, a shape would take any line for its own.</summary>
    public bool HasTags => _alternatives.All(pieces => pieces[0].Trim().Length > 0);

    public bool HasValue => _alternatives.All(pieces => pieces.Count(piece => piece == WireCommand.Placeholder) == 1);

    /// <summary>The line holds nothing but the value and its tag.</summary>
    public bool IsOnlyTaggedValue => _alternatives.All(pieces => pieces is [_, WireCommand.Placeholder, _]);

    public static ReplyShape From(ImmutableDictionary<string, string> options) =>
        new(options.GetValueOrDefault(Option, ""));

    /// <returns>The value, which is empty if the shape has none. Null if the line has another shape.</returns>
    public string? Match(string line) =>
        _alternatives.Select(pieces => Match(pieces, line)).FirstOrDefault(value => value is not null);

    private static string? Match(string[] pieces, string line)
    {
        if (!line.StartsWith(pieces[0], StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var rest = line[pieces[0].Length..];
        var value = "";
        for (var index = 1; index < pieces.Length; index += 2)
        {
            var literal = pieces[index + 1];
            var end = literal.Length == 0 ? rest.Length : rest.IndexOf(literal, StringComparison.OrdinalIgnoreCase);
            if (end < 0)
            {
                return null;
            }

            value = pieces[index] == WireCommand.Placeholder ? rest[..end].Trim() : value;
            rest = rest[(end + literal.Length)..];
        }

        return rest.Length == 0 ? value : null;
    }

    [GeneratedRegex(@"(\{\}|\{any\})")]
    private static partial Regex Placeholder();
}
