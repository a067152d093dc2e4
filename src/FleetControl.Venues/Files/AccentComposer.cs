using System.Runtime.InteropServices;

namespace FleetControl.Venues.Files;

/// <summary>
/// Joins split accents to their letters: Unicode's normalization form C. Without ICU, string.Normalize does nothing.
/// </summary>
internal static class AccentComposer
{
    // Korean syllables are composed by arithmetic; see section 3.12 of the Unicode Standard.
    private const int FirstSyllable = 0xAC00;
    private const int FirstLead = 0x1100;
    private const int FirstVowel = 0x1161;
    private const int NoTail = 0x11A7;
    private const int Leads = 19;
    private const int Vowels = 21;
    private const int Tails = 28;

    private static readonly AccentTable Table = new();

    public static string Compose(string text)
    {
        var parts = new List<int>(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            AddParts(rune.Value, parts);
        }

        SortMarks(parts);
        return string.Concat(Join(parts).Select(char.ConvertFromUtf32));
    }

    /// <summary>The letters of a text without their marks.</summary>
    public static string RemoveAccents(string text)
    {
        var parts = new List<int>(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            AddParts(rune.Value, parts);
        }

        return string.Concat(Join(parts.FindAll(part => GetClass(part) == 0)).Select(char.ConvertFromUtf32));
    }

    /// <returns>Zero for a letter.</returns>
    private static int GetClass(int character) => Table.Classes.GetValueOrDefault(character);

    private static void AddParts(int character, List<int> result)
    {
        if (!Table.Parts.TryGetValue(character, out var parts))
        {
            result.Add(character);
            return;
        }

        foreach (var part in parts)
        {
            AddParts(part, result);
        }
    }

    private static void SortMarks(List<int> parts)
    {
        var start = 0;
        for (var end = 0; end <= parts.Count; end++)
        {
            if (end < parts.Count && GetClass(parts[end]) != 0)
            {
                continue;
            }

            if (end - start > 1)
            {
                var sorted = parts[start..end].OrderBy(GetClass).ToArray();
                sorted.CopyTo(CollectionsMarshal.AsSpan(parts)[start..]);
            }

            start = end + 1;
        }
    }

    private static List<int> Join(List<int> parts)
    {
        var result = new List<int>(parts.Count);
        var letter = -1;
        foreach (var part in parts)
        {
            var reachesLetter = letter >= 0 && (letter == result.Count - 1 || GetClass(result[^1]) < GetClass(part));
            if (reachesLetter && FindComposite(result[letter], part) is { } composite)
            {
                result[letter] = composite;
                continue;
            }

            if (GetClass(part) == 0)
            {
                letter = result.Count;
            }

            result.Add(part);
        }

        return result;
    }

    private static int? FindComposite(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads && second - FirstVowel is >= 0 and < Vowels)
        {
            return FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Tails);
        }

        var syllable = first - FirstSyllable;
        var takesTail = syllable is >= 0 and < Leads * Vowels * Tails && syllable % Tails == 0;
        if (takesTail && second - NoTail is > 0 and < Tails)
        {
            return first + second - NoTail;
        }

        return Table.Composites.TryGetValue((first, second), out var composite) ? composite : null;
    }
}
