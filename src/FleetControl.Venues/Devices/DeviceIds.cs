using System.Text;
using System.Text.RegularExpressions;
using FleetControl.Domain.Fleets;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Devices;

/// <summary>Makes ids from names, each different from those that are taken.</summary>
internal sealed partial class DeviceIds(IEnumerable<string> taken)
{
    /// <summary>Leaves room for a number within an id's 64 characters.</summary>
    private const int MaxLength = 56;

    private const int FirstCombiningMark = 0x300;
    private const string WhenNameless = "device";

    private static readonly AccentTable Accents = new();

    private static readonly Dictionary<char, string> PlainLetters = new()
    {
        ['ß'] = "ss",
        ['æ'] = "ae",
        ['œ'] = "oe",
        ['ø'] = "o",
        ['ł'] = "l",
        ['đ'] = "d",
        ['ı'] = "i",
    };

    private readonly HashSet<string> _taken = new(taken.Append(Fleet.All), StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _lastNumbers = [];

    /// <summary>"Salle Étoile (left)" is <c>salle-etoile-left</c>. Other scripts keep their letters.</summary>
    public static string Simplify(string name)
    {
        var plain = new StringBuilder();
        foreach (var character in name.ToLowerInvariant())
        {
            plain.Append(PlainLetters.GetValueOrDefault(character) ?? $"{WithoutAccent(character)}");
        }

        return string.Join('-', WordPattern().Matches(plain.ToString()).Select(word => word.Value));
    }

    public static bool IsValid(string id) => ValidPattern().IsMatch(id);

    /// <returns>False if the id is taken already.</returns>
    public bool TryTake(string id) => _taken.Add(id);

    public string TakeFor(string name)
    {
        var simple = Simplify(name);
        var stem = simple.Length == 0 ? WhenNameless : simple[..Math.Min(simple.Length, MaxLength)].TrimEnd('-');
        var id = stem;
        while (!TryTake(id))
        {
            _lastNumbers[stem] = _lastNumbers.GetValueOrDefault(stem, 1) + 1;
            id = $"{stem}-{_lastNumbers[stem]}";
        }

        return id;
    }

    private static char WithoutAccent(char character)
    {
        var hasLatinBase = Accents.Parts.TryGetValue(character, out var parts) && parts[0] < FirstCombiningMark;
        return hasLatinBase ? WithoutAccent(char.ToLowerInvariant((char)parts![0])) : character;
    }

    [GeneratedRegex(@"[\p{L}\p{N}][\p{L}\p{M}\p{N}]*")]
    private static partial Regex WordPattern();

    [GeneratedRegex(@"^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]{0,63}\z")]
    private static partial Regex ValidPattern();
}
