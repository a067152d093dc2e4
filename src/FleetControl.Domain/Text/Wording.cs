using System.Text.Json;
using Fastenshtein;

namespace FleetControl.Domain.Text;

/// <summary>The building blocks of messages for people.</summary>
internal static class Wording
{
    private const int MostListed = 12;
    private const int MostSuggested = 3;
    private const int LongestQuote = 60;

    /// <summary>Quotes a user's text so that it stays short and cannot steer a terminal.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    public static string OneOf(IEnumerable<string> items) => List(items, "or");

    public static string AllOf(IEnumerable<string> items) => List(items, "and");

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>An enum member as users see it: <c>NoSignal</c> is <c>no-signal</c>.</summary>
    public static string Word<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    /// <summary>The cure for a name that is not known: the nearest valid ones, and all of them when they are few.</summary>
    /// <param name="otherwise">Said as well when none is near.</param>
    public static string Suggest(string typed, IEnumerable<string> choices, string? otherwise = null)
    {
        var all = choices.Distinct().ToList();
        if (all.Count == 0)
        {
            return "There are none to choose from.";
        }

        var wanted = typed[..Math.Min(typed.Length, LongestQuote)].ToLowerInvariant();
        var distance = new Levenshtein(wanted);
        var nearest = all.GroupBy(choice => Edits(choice.ToLowerInvariant())).MinBy(alike => alike.Key)!;
        return nearest.Key <= Math.Max(2, wanted.Length / 3)
            ? $"Did you mean {OneOf(nearest.Take(MostSuggested).Select(choice => $"'{choice}'"))}?"
            : $"{(all.Count <= MostListed ? $"Choose {OneOf(all)}." : $"The nearest is '{nearest.First()}'.")} {otherwise}".TrimEnd();

        int Edits(string choice) =>
            Math.Min(
                distance.DistanceFrom(choice),
                wanted.Length > 2 && choice.Contains(wanted, StringComparison.Ordinal) ? 2 : int.MaxValue
            );
    }

    private static string List(IEnumerable<string> items, string last) =>
        items.ToList() switch
        {
            [] => "",
            [var only] => only,
            { Count: > MostListed } many =>
                $"{string.Join(", ", many.Take(MostListed - 1))} {last} {many.Count - MostListed + 1} more",
            var some => $"{string.Join(", ", some[..^1])} {last} {some[^1]}",
        };
}
