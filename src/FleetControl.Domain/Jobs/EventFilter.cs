using FleetControl.Domain.Text;

namespace FleetControl.Domain.Jobs;

/// <summary>Chooses events by words, in any letter case. An empty list asks for nothing.</summary>
/// <param name="Match">One of these is in the title or a category.</param>
/// <param name="Except">None of these is.</param>
/// <param name="Places">One of these is in the event's place.</param>
internal sealed record EventFilter(
    ImmutableArray<string> Match,
    ImmutableArray<string> Except,
    ImmutableArray<string> Places
)
{
    public static EventFilter All { get; } = new([], [], []);

    public bool Admits(CalendarEntry entry)
    {
        var isMatch = Match.IsEmpty || Mentions(entry, Match);
        var isInPlace = Places.IsEmpty || HasAny(entry.Place, Places);
        return isMatch && isInPlace && !Mentions(entry, Except);
    }

    /// <summary>What follows the word "event", such as " with 'Concert'". Empty if every event counts.</summary>
    public string Describe() => Describe("with", Match) + Describe("without", Except) + Describe("in", Places);

    private static string Describe(string preposition, ImmutableArray<string> words) =>
        words.IsEmpty ? "" : $" {preposition} {Wording.OneOf(words.Select(Wording.Quote))}";

    private static bool Mentions(CalendarEntry entry, ImmutableArray<string> words) =>
        HasAny(entry.Title, words) || HasAny(entry.Categories, words);

    private static bool HasAny(string text, ImmutableArray<string> words) =>
        words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
}
