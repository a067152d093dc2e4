using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Protocols.PlainText;

/// <summary>
/// The shape of a line: fixed text in either case, <c>{}</c> for a value, and <c>{*}</c> for anything. Each piece of
/// fixed text is looked for once, from left to right, and no choice is ever taken back. So no pattern can be slow.
/// </summary>
internal sealed partial class LinePattern
{
    public const string Anything = "{*}";

    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>One more than there are gaps: they stand before, between and after those, and may be empty.</summary>
    private readonly string[] _fixedTexts;
    private readonly string[] _gaps;

    public LinePattern(string text)
    {
        _fixedTexts = Gap().Split(text);
        _gaps = [.. Gap().Matches(text).Select(gap => gap.Value)];
    }

    public int ValueCount => _gaps.Count(gap => gap == WireCommand.Placeholder);

    /// <summary>It has no fixed text, so every line fits it.</summary>
    public bool FitsAnything => _fixedTexts.All(text => text.Length == 0);

    /// <summary>Two gaps have nothing between them that says where the first ends.</summary>
    public bool HasAdjacentGaps => _fixedTexts.Skip(1).SkipLast(1).Any(text => text.Length == 0);

    public bool Fits(string line) => Match(line) is not null;

    /// <returns>What stands in place of each <c>{}</c>. Null if the line does not fit.</returns>
    public List<string>? Match(string line)
    {
        if (!line.StartsWith(_fixedTexts[0], AnyCase))
        {
            return null;
        }

        var values = new List<string>();
        var rest = line.AsSpan(_fixedTexts[0].Length);
        for (var index = 0; index < _gaps.Length; index++)
        {
            var following = _fixedTexts[index + 1];
            var isLast = index == _gaps.Length - 1;
            var length = isLast ? FindAtEnd(rest, following) : rest.IndexOf(following, AnyCase);
            if (length < 0)
            {
                return null;
            }

            if (_gaps[index] == WireCommand.Placeholder)
            {
                values.Add(rest[..length].Trim(' ').ToString());
            }

            rest = rest[(length + following.Length)..];
        }

        return rest.IsEmpty ? values : null;
    }

    private static int FindAtEnd(ReadOnlySpan<char> line, string text) =>
        line.EndsWith(text, AnyCase) ? line.Length - text.Length : -1;

    [GeneratedRegex(@"\{\*?\}")]
    private static partial Regex Gap();
}
