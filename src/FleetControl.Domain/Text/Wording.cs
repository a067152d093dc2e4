using System.Text.Json;
using Fastenshtein;

namespace FleetControl.Domain.Text;

/// <summary>The building blocks of messages for people.</summary>
internal static class Wording
{
    private const int MaxListed = 12;
    private const int MaxSuggestions = 3;
    private const int MaxQuoteLength = 60;

    /// <summary>A choice this many edits away from a text is near it, however short the text is.</summary>
    private const int NearDistance = 2;

    /// <summary>A longer text may be one edit away from a near choice for every so many of its characters.</summary>
    private const int CharactersPerEdit = 3;

    /// <summary>A text of this length or more is near any choice that contains it.</summary>
    private const int MinFragmentLength = 3;

    /// <summary>Quotes a user's text so that it stays short and cannot steer a terminal.</summary>
    public static string Quote(string text)
    {
        var shortened = text.Length > MaxQuoteLength ? text[..MaxQuoteLength] + "..." : text;
        return $"'{Printable(shortened)}'";
    }

    /// <summary>Replaces control characters with spaces.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(char.IsControl))
        {
            return text;
        }

        return string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
    }

    /// <summary>"a, b or c".</summary>
    public static string OneOf(IEnumerable<string> items) => Join(items, "or");

    /// <summary>"a, b and c".</summary>
    public static string AllOf(IEnumerable<string> items) => Join(items, "and");

    /// <summary>"1 device", "2 devices".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>An enum member as users see it: <c>NoSignal</c> is <c>no-signal</c>.</summary>
    public static string Word<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    /// <summary>Advice for a name that is not known: the nearest valid ones, or all of them if they are few.</summary>
    /// <param name="otherwise">Said as well when none is near.</param>
    public static string Suggest(string text, IEnumerable<string> choices, string? otherwise = null)
    {
        var allChoices = choices.Distinct().ToList();
        if (allChoices.Count == 0)
        {
            return "There are none to choose from.";
        }

        var sought = text[..Math.Min(text.Length, MaxQuoteLength)].ToLowerInvariant();
        var levenshtein = new Levenshtein(sought);
        var choicesByDistance = allChoices.GroupBy(choice => Distance(levenshtein, sought, choice.ToLowerInvariant()));
        var nearest = choicesByDistance.MinBy(group => group.Key)!;

        var maxDistance = Math.Max(NearDistance, sought.Length / CharactersPerEdit);
        if (nearest.Key <= maxDistance)
        {
            var suggestions = nearest.Take(MaxSuggestions).Select(choice => $"'{choice}'");
            return $"Did you mean {OneOf(suggestions)}?";
        }

        var advice =
            allChoices.Count <= MaxListed ? $"Choose {OneOf(allChoices)}." : $"The nearest is '{nearest.First()}'.";
        return $"{advice} {otherwise}".TrimEnd();
    }

    private static int Distance(Levenshtein fromSought, string sought, string choice)
    {
        var edits = fromSought.DistanceFrom(choice);
        var isFragment = sought.Length >= MinFragmentLength && choice.Contains(sought, StringComparison.Ordinal);
        return isFragment ? Math.Min(edits, NearDistance) : edits;
    }

    private static string Join(IEnumerable<string> items, string conjunction)
    {
        var all = items.ToList();
        if (all.Count == 0)
        {
            return "";
        }

        if (all.Count == 1)
        {
            return all[0];
        }

        if (all.Count > MaxListed)
        {
            var listed = all[..(MaxListed - 1)];
            return $"{string.Join(", ", listed)} {conjunction} {all.Count - listed.Count} more";
        }

        return $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
