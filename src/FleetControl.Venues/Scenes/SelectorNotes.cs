using FleetControl.Domain.Fleets;
using FleetControl.Domain.Text;

namespace FleetControl.Venues.Scenes;

/// <summary>Notes on selectors that may mislead, because a phrase and its words are all groups.</summary>
internal sealed class SelectorNotes(Fleet fleet, List<SourceText> selectors)
{
    private static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;

    private readonly ILookup<string, string> _phrasesByWord = fleet
        .Phrases.SelectMany(phrase => phrase.Split(' ').Distinct(Comparer), (phrase, word) => (phrase, word))
        .ToLookup(entry => entry.word, entry => entry.phrase, Comparer);

    /// <summary>A phrase that is used as a selector is a name to its author, however it is spelt.</summary>
    private readonly HashSet<string> _names = new(fleet.Rooms.Concat(selectors.Select(used => used.Text)), Comparer);

    public IEnumerable<string> Collect()
    {
        foreach (var uses in selectors.GroupBy(selector => selector.Text, Comparer))
        {
            var note = fleet.IsPhrase(uses.Key) ? DescribePhrase(uses.Key) : DescribeWord(uses.Key);
            if (note is not null)
            {
                var places = Wording.AllOf(uses.Select(use => $"{use.Location}").Distinct());
                yield return $"the selector {Wording.Quote(uses.Key)} ({places}) {note}";
            }
        }
    }

    private string? DescribePhrase(string phrase)
    {
        var words = phrase.Split(' ');
        var leftOut = FindIds(words).Except(FindIds([phrase])).ToList();
        if (leftOut.Count == 0)
        {
            return null;
        }

        return $"means the devices with that whole phrase in their groups, and so not {Wording.AllOf(leftOut)}. "
            + $"If you mean every device with any of its words, write {Wording.Quote(string.Join(", ", words))}.";
    }

    private string? DescribeWord(string word)
    {
        var phrases = _phrasesByWord[word].ToList();
        if (phrases.Count < 2 || !phrases.Exists(_names.Contains))
        {
            return null;
        }

        return $"means every device with that word in its groups: {Wording.AllOf(phrases.Select(Wording.Quote))}. "
            + "If you mean one of them, write its whole name, with a comma between it and any other selector.";
    }

    private IEnumerable<string> FindIds(string[] texts) =>
        fleet.Select(texts.Select(text => new SourceText(text)), new Problems()).Select(device => device.Id);
}
