using System.IO.Enumeration;
using System.Text.RegularExpressions;
using FleetControl.Domain.Profiles;

namespace FleetControl.Venues.Devices;

/// <summary>
/// Finds the profile for a model as people write it. Each profile's own name and title give its spellings:
/// <c>panasonic-pt-d4000</c> is also PT-D4000, D4000 and PT-D4000U, and what no such spelling fits goes to the
/// profile that covers it.
/// </summary>
internal sealed partial class ModelSpellings(IEnumerable<Profile> profiles)
{
    public const string Fallback = "pjlink";

    /// <summary>A shorter word, such as Octo, counts only beside its make.</summary>
    private const int MinDistinctWordLength = 6;

    private readonly List<Spelling> _spellings =
    [
        .. profiles
            .SelectMany(SpellingsOf)
            .OrderBy(spelling => spelling.IsMakeOnly)
            .ThenByDescending(spelling => spelling.Text.Length)
            .ThenBy(spelling => spelling.Profile.Lineage.Length),
    ];

    /// <summary>Whether a kind of equipment is one that PJLink is made for.</summary>
    public static bool MayTakePjLink(string kind) => PjLinkKindPattern().IsMatch(kind);

    /// <returns>Null if no profile is known to fit.</returns>
    public Profile? Find(string makeAndModel)
    {
        var words = DeviceIds.Simplify(makeAndModel).Split('-');
        var whole = string.Concat(words);
        var tails = words.Select((_, index) => words[index..]).ToList();
        var match = _spellings.Find(spelling =>
            whole.Contains(spelling.Make, StringComparison.Ordinal) && tails.Exists(spelling.Begins)
        );
        if (match is { IsMakeOnly: false } || whole == match?.Text)
        {
            return match!.Profile;
        }

        // A make also sells what its profile does not drive, such as flat panels.
        return FindCovering(makeAndModel) ?? (match?.Profile.Covers is [] ? match.Profile : null);
    }

    /// <summary>A profile inherits what its parent covers, and the parent goes first.</summary>
    public Profile? FindCovering(string makeAndModel)
    {
        var name = DeviceIds.Simplify(makeAndModel);
        return profiles.Where(profile => profile.Covers.Any(Fits)).MinBy(profile => profile.Lineage.Distinct().Count());

        bool Fits(string pattern) => FileSystemName.MatchesSimpleExpression(pattern.Replace(' ', '-'), name);
    }

    private static IEnumerable<Spelling> SpellingsOf(Profile profile)
    {
        var parts = DeviceIds.Simplify(profile.Model).Split('-');
        yield return new Spelling(profile, string.Concat(parts)) { IsMakeOnly = parts.Length == 1 };
        yield return new Spelling(profile, ColumnNames.Normalize(profile.Title)) { IsMakeOnly = parts.Length == 1 };
        for (var first = 1; first < parts.Length; first++)
        {
            var text = string.Concat(parts[first..]);
            var isCode = text.Any(char.IsDigit) && text.Any(char.IsLetter);
            var isDistinct = isCode || text.Length >= MinDistinctWordLength;
            yield return new Spelling(profile, text) { Make = isDistinct ? "" : parts[0] };
        }
    }

    [GeneratedRegex("proje[ck]t|proyect|proiett|beamer|display|monitor", RegexOptions.IgnoreCase)]
    private static partial Regex PjLinkKindPattern();

    /// <summary>One way to write a model, in letters and digits alone.</summary>
    private sealed record Spelling(Profile Profile, string Text)
    {
        /// <summary>Must be written as well, unless it is empty.</summary>
        public string Make { get; init; } = "";

        public bool IsMakeOnly { get; init; }

        /// <summary>Letters may follow a model's number, for its region or colour. A digit makes it another.</summary>
        public bool Begins(string[] words)
        {
            var written = "";
            foreach (var word in words.TakeWhile(_ => written.Length < Text.Length))
            {
                written += word;
            }

            if (Text.Length == 0 || !written.StartsWith(Text, StringComparison.Ordinal))
            {
                return false;
            }

            return written.Length == Text.Length || (Text.Any(char.IsDigit) && !char.IsDigit(written[Text.Length]));
        }
    }
}
