namespace FleetControl.Domain.Fleets;

/// <summary>
/// A device's groups as they are written. Commas, semicolons and bars divide the cell into parts. Each word is a group,
/// and a part of several words is also a phrase.
/// </summary>
internal sealed class GroupCell(string? text)
{
    private static readonly char[] PartSeparators = [',', ';', '|'];

    private readonly string[] _parts = [.. (text ?? "").Split(PartSeparators).SelectMany(SplitLines)];

    public ImmutableArray<string> Phrases => [.. _parts.Where(IsPhrase).Distinct(StringComparer.OrdinalIgnoreCase)];

    /// <summary>The words of a text with one space between them.</summary>
    public static string NormalizeSpacing(string phrase) =>
        string.Join(' ', phrase.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The phrases that read as a name in any of the cells, in the first spelling that does.</summary>
    public static HashSet<string> FindRoomNames(IEnumerable<GroupCell> cells) =>
        new(cells.SelectMany(cell => cell.Phrases).Where(ReadsAsName), StringComparer.OrdinalIgnoreCase);

    /// <summary>Each part that is the name of a room, and the words of the others.</summary>
    public ImmutableArray<string> GetRooms(HashSet<string> roomNames)
    {
        var rooms = _parts.SelectMany(part => roomNames.TryGetValue(part, out var name) ? [name] : part.Split(' '));
        return [.. rooms.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static bool IsPhrase(string part) => part.Contains(' ', StringComparison.Ordinal);

    /// <summary>"East Wing", "Main hall" and "room 2" do. "projectors dome" is a list of groups.</summary>
    private static bool ReadsAsName(string phrase) =>
        char.IsUpper(phrase[0]) || phrase.Split(' ').Any(word => word.All(char.IsDigit));

    /// <summary>Lines are parts of their own, unless they are single words, as in a name that was wrapped.</summary>
    private static List<string> SplitLines(string part)
    {
        var lines = part.Split('\n').Select(NormalizeSpacing).Where(line => line.Length > 0).ToList();
        return lines.Count < 2 || lines.Exists(IsPhrase) ? lines : [string.Join(' ', lines)];
    }
}
