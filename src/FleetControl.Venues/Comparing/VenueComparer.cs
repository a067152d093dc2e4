using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;
using FleetControl.Venues.Editing;

namespace FleetControl.Venues.Comparing;

/// <summary>A line of a comparison.</summary>
/// <param name="Mark">One of the constants of this type.</param>
internal sealed record ComparedLine(string Mark, string Text)
{
    public const string Added = "added";
    public const string Removed = "removed";
    public const string Same = "same";

    /// <summary>Stands for lines that are the same, and far from any change.</summary>
    public const string Gap = "gap";
}

/// <summary>How one file differs.</summary>
/// <param name="Note">Says what the lines leave out.</param>
internal sealed record ComparedFile(string Name, List<ComparedLine> Lines, string? Note = null);

/// <summary>Compares two states of a venue's files, and shows no secret.</summary>
internal static class VenueComparer
{
    private const int ContextLines = 3;
    private const int MaxLines = 1000;

    /// <summary>The time to find the shortest difference grows with the square of this.</summary>
    private const int MaxLinesToAlign = 4000;

    /// <param name="badFiles">
    /// Those of <paramref name="after"/> that have a problem. A password may have slipped anywhere in them.
    /// </param>
    public static List<ComparedFile> Compare(VenueDraft before, VenueDraft after, IReadOnlyCollection<string> badFiles)
    {
        var secrets = ShownLines.FindSecrets(before).Concat(ShownLines.FindSecrets(after)).ToHashSet();
        var usualNames = before.Files.Keys.Concat(after.Files.Keys).Select(name => VenueFiles.NamesOf(name)[0]);
        var files = new List<ComparedFile>();
        foreach (var names in usualNames.Distinct().Order(StringComparer.Ordinal).Select(VenueFiles.NamesOf))
        {
            if (before.Find(names) is { } old && after.Find(names) is { } bytes && old.SequenceEqual(bytes))
            {
                continue;
            }

            var name = (after.Find(names) is null ? before : after).NameOf(names);
            var holdsSecrets = names == VenueFiles.SettingsFileNames || names == VenueFiles.DeviceListFileNames;
            var hidesAdded = holdsSecrets && badFiles.Contains(name);
            files.Add(CompareFile(name, Read(before, names, secrets), Read(after, names, secrets), hidesAdded));
        }

        return files;
    }

    private static List<ShownLine>? Read(VenueDraft draft, string[] names, HashSet<string> secrets) =>
        draft.Find(names) is { } bytes ? ShownLines.Read(draft.NameOf(names), bytes, secrets) : [];

    private static ComparedFile CompareFile(
        string name,
        List<ShownLine>? before,
        List<ShownLine>? after,
        bool hidesAdded
    )
    {
        if (before is null || after is null)
        {
            return new ComparedFile(name, [], "The file cannot be read, so its lines are not shown.");
        }

        var lines = Align(before, after);
        if (lines.Count == 0)
        {
            return new ComparedFile(
                name,
                [],
                "Only comments, layout or columns that FleetControl does not read differ."
            );
        }

        string? note = null;
        if (hidesAdded)
        {
            lines = lines.ConvertAll(line =>
                line.Mark == ComparedLine.Added ? line with { Text = ShownLines.Hidden } : line
            );
            note = "The file has a problem, so its new lines are hidden: a password could be anywhere in them.";
        }

        if (lines.Count > MaxLines)
        {
            return new ComparedFile(name, lines[..MaxLines], $"Only the first {MaxLines} lines are shown.");
        }

        return new ComparedFile(name, lines, note);
    }

    private static List<ComparedLine> Align(List<ShownLine> before, List<ShownLine> after)
    {
        var lines = new List<ComparedLine>();
        var position = 0;
        foreach (var block in FindChanges(before, after))
        {
            var same = before[position..block.DeleteStartA];
            lines.AddRange(Shorten(same, leading: lines.Count == 0 ? 0 : ContextLines, trailing: ContextLines));
            lines.AddRange(Mark(ComparedLine.Removed, before.Slice(block.DeleteStartA, block.DeleteCountA)));
            lines.AddRange(Mark(ComparedLine.Added, after.Slice(block.InsertStartB, block.InsertCountB)));
            position = block.DeleteStartA + block.DeleteCountA;
        }

        if (lines.Count > 0)
        {
            lines.AddRange(Shorten(before[position..], leading: ContextLines, trailing: 0));
        }

        return lines;
    }

    private static IList<DiffBlock> FindChanges(List<ShownLine> before, List<ShownLine> after)
    {
        var changedLines = before.Except(after).Count() + after.Except(before).Count();
        if (changedLines > MaxLinesToAlign)
        {
            return [new DiffBlock(0, before.Count, 0, after.Count)];
        }

        return Differ.Instance.CreateDiffs(Join(before), Join(after), false, false, LineChunker.Instance).DiffBlocks;
    }

    /// <summary>Each line gets a first letter, as an empty text would count as no line.</summary>
    private static string Join(List<ShownLine> lines) =>
        string.Join('\n', lines.Select(line => $">{line.Exact.ReplaceLineEndings(" ")}"));

    private static IEnumerable<ComparedLine> Shorten(List<ShownLine> same, int leading, int trailing)
    {
        if (same.Count <= leading + trailing + 1)
        {
            return Mark(ComparedLine.Same, same);
        }

        var gap = new ComparedLine(ComparedLine.Gap, $"{same.Count - leading - trailing} lines are the same");
        return [.. Mark(ComparedLine.Same, same[..leading]), gap, .. Mark(ComparedLine.Same, same[^trailing..])];
    }

    private static IEnumerable<ComparedLine> Mark(string mark, List<ShownLine> lines) =>
        lines.Select(line => new ComparedLine(mark, line.Shown));
}
