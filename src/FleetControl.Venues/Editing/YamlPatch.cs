using FleetControl.Venues.Files;
using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace FleetControl.Venues.Editing;

/// <summary>
/// Makes one small change to the text of a YAML file, which brings it nearer to what it is wanted to say. All else
/// stays as it was written, and the comments of a part that is written anew are kept above it.
/// </summary>
internal sealed class YamlPatch(string text)
{
    /// <summary>A list that gains or loses more items is written anew.</summary>
    private const int MaxItemsPatched = 20;

    /// <param name="span">Where <paramref name="present"/> stands. Null in a file with nothing but comments.</param>
    public string Apply(YamlSpan? span, YamlNode.Map present, YamlNode.Map wanted)
    {
        if (span is null || present.Entries.IsEmpty)
        {
            var comments = span is null ? text : text[..span.Start] + text[span.End..];
            var separator = comments is "" or [.., '\n'] ? "" : "\n";
            return $"{comments}{separator}{YamlLayout.ToBlock(wanted, column: 0)}\n";
        }

        if (!span.IsFlow && wanted.Entries.IsEmpty)
        {
            return RemoveLines(span.Start, span.End);
        }

        return PatchInside(span, present, wanted, isRoot: true)
            ?? Replace(span.Start, span.End, YamlLayout.ToBlock(wanted, column: 0));
    }

    /// <summary>The item without which the others are most like those of the shorter list, place by place.</summary>
    private static int FindExtraItem(ImmutableArray<YamlNode> longer, ImmutableArray<YamlNode> shorter)
    {
        var candidates = Enumerable.Range(0, Math.Min(longer.Length, shorter.Length + 1)).Reverse();
        return candidates.MaxBy(index => longer.RemoveAt(index).Zip(shorter, Likeness).Sum());
    }

    /// <summary>From 0 to 1. Of two blocks, the share of their entries that are the same.</summary>
    private static double Likeness(YamlNode one, YamlNode other)
    {
        if (one is not YamlNode.Map { Entries.IsEmpty: false } first || other is not YamlNode.Map second)
        {
            return one.SaysSameAs(other) ? 1 : 0;
        }

        var sameCount = first.Entries.Count(entry => second[entry.Key.Text]?.SaysSameAs(entry.Value) == true);
        return (double)sameCount / first.Entries.Length;
    }

    /// <returns>Null if the node cannot be changed in part, and has to be written anew.</returns>
    private string? PatchInside(YamlSpan span, YamlNode present, YamlNode wanted, bool isRoot = false)
    {
        if (span.Children.IsEmpty || span.HasMergeKey)
        {
            return null;
        }

        return (present, wanted) switch
        {
            (YamlNode.Map from, YamlNode.Map { Entries.IsEmpty: false } to) => PatchMap(span, from, to, isRoot),
            (YamlNode.List from, YamlNode.List { Items.IsEmpty: false } to) => PatchList(span, from.Items, to.Items),
            _ => null,
        };
    }

    private string? PatchMap(YamlSpan span, YamlNode.Map present, YamlNode.Map wanted, bool isRoot)
    {
        var added = wanted.Entries.FirstOrDefault(entry => present[entry.Key.Text] is null);
        foreach (var (index, entry) in present.Entries.Index())
        {
            if (wanted[entry.Key.Text] is not { } value)
            {
                // Another key in its place is a new name, which keeps the entry where it is.
                var key = span.KeyAt(index);
                return added is null
                    ? RemoveEntry(span, index)
                    : Replace(key.Start, key.End, YamlLayout.ToFlow(added.Key));
            }

            if (!entry.Value.SaysSameAs(value))
            {
                return PatchInside(span.ValueAt(index), entry.Value, value) ?? ReplaceValue(span, index, entry, value);
            }
        }

        return AddEntry(span, added!, isRoot);
    }

    private string ReplaceValue(YamlSpan map, int index, YamlEntry present, YamlNode wanted)
    {
        var key = map.KeyAt(index);
        var value = map.ValueAt(index);
        var staysOnLine = (present.Value is YamlNode.Scalar && wanted is YamlNode.Scalar) || value.IsFlow;
        if (staysOnLine && value.End > value.Start)
        {
            return Replace(value.Start, value.End, YamlLayout.ToFlow(wanted));
        }

        var entry = present with { Value = wanted };
        var written = map.IsFlow ? YamlLayout.ToFlow(entry) : YamlLayout.ToBlock(entry, ColumnOf(key.Start));
        return Replace(key.Start, Math.Max(key.End, value.End), written);
    }

    private string AddEntry(YamlSpan map, YamlEntry entry, bool isRoot)
    {
        var lastEnd = map.Children[^1].End;
        if (map.IsFlow)
        {
            return text.Insert(lastEnd, $", {YamlLayout.ToFlow(entry)}");
        }

        var column = ColumnOf(map.KeyAt(0).Start);
        var written = YamlLayout.ToBlock(entry, column);
        var blankLine = isRoot && written.Contains('\n') ? "\n" : "";
        return text.Insert(EndOfBlock(lastEnd, column), blankLine + YamlLayout.NewLine(column) + written);
    }

    private string RemoveEntry(YamlSpan map, int index)
    {
        var start = map.KeyAt(index).Start;
        var end = map.ValueAt(index).End;
        if (!map.IsFlow && IsFirstOnLine(start))
        {
            return RemoveLines(start, end);
        }

        return index == 0 ? Replace(start, map.KeyAt(1).Start, "") : Replace(map.ValueAt(index - 1).End, end, "");
    }

    private string? PatchList(YamlSpan span, ImmutableArray<YamlNode> present, ImmutableArray<YamlNode> wanted)
    {
        var differsWidely = Math.Abs(present.Length - wanted.Length) > MaxItemsPatched;
        if (
            differsWidely
            || (span.IsFlow && (present.Length != wanted.Length || wanted.All(item => item is YamlNode.Scalar)))
        )
        {
            return null;
        }

        if (present.Length > wanted.Length)
        {
            var removed = span.Children[FindExtraItem(present, wanted)];
            return RemoveLines(StartOfCommentsAbove(DashOf(removed)), removed.End);
        }

        if (present.Length < wanted.Length)
        {
            var added = FindExtraItem(wanted, present);
            return InsertItem(span, added, wanted[added]);
        }

        var index = Enumerable.Range(0, present.Length).First(at => !present[at].SaysSameAs(wanted[at]));
        var item = span.Children[index];
        var written = span.IsFlow
            ? YamlLayout.ToFlow(wanted[index])
            : YamlLayout.ToBlock(wanted[index], ColumnOf(item.Start));
        return PatchInside(item, present[index], wanted[index]) ?? Replace(item.Start, item.End, written);
    }

    private string InsertItem(YamlSpan list, int index, YamlNode item)
    {
        var firstDash = DashOf(list.Children[0]);
        var column = ColumnOf(firstDash);
        var written = YamlLayout.ToItem(item, column);
        return index == 0
            ? text.Insert(firstDash, written + YamlLayout.NewLine(column))
            : text.Insert(EndOfBlock(list.Children[index - 1].End, column), YamlLayout.NewLine(column) + written);
    }

    private string Replace(int start, int end, string replacement)
    {
        var lineStart = LineStart(start);
        var indent = text.AsSpan(lineStart).IndexOfAnyExcept(' ');
        var comments = FindComments(start, end).Select(comment => $"{new string(' ', indent)}{comment}\n");
        return text[..lineStart] + string.Concat(comments) + text[lineStart..start] + replacement + text[end..];
    }

    /// <summary>Leaves one blank line where there was one before and one after.</summary>
    private string RemoveLines(int start, int end)
    {
        var before = text[..LineStart(start)];
        var after = text[Math.Min(LineEnd(end) + 1, text.Length)..];
        var hasBlankLineBefore = before.EndsWith("\n\n", StringComparison.Ordinal);
        if (hasBlankLineBefore && (after is "" or ['\n', ..]))
        {
            return before[..^1] + after;
        }

        return before + after;
    }

    private IEnumerable<string> FindComments(int start, int end)
    {
        var scanner = new Scanner(new StringReader(text), skipComments: false);
        while (scanner.MoveNext() && scanner.Current!.Start.Index < end)
        {
            if (scanner.Current is Comment comment && comment.Start.Index >= start)
            {
                var commentStart = (int)comment.Start.Index;
                yield return text[commentStart..LineEnd(commentStart)];
            }
        }
    }

    /// <summary>The end of a line, or of the comments below it that are indented as a part of it.</summary>
    private int EndOfBlock(int position, int column)
    {
        var end = LineEnd(position);
        while (end < text.Length && IsCommentBeyond(column, text.AsSpan((end + 1)..LineEnd(end + 1))))
        {
            end = LineEnd(end + 1);
        }

        return end;
    }

    private static bool IsCommentBeyond(int column, ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#', ..] && line.IndexOf('#') > column;

    /// <summary>The comments right above an item are about it, and would mislead above the next.</summary>
    private int StartOfCommentsAbove(int position)
    {
        var start = LineStart(position);
        while (start > 0 && IsCommentBeyond(ColumnOf(position) - 1, text.AsSpan(LineStart(start - 1)..start)))
        {
            start = LineStart(start - 1);
        }

        return start;
    }

    private int DashOf(YamlSpan item) => text.LastIndexOf('-', item.Start - 1);

    private bool IsFirstOnLine(int position) => text.AsSpan(LineStart(position)..position).IsWhiteSpace();

    private int ColumnOf(int position) => position - LineStart(position);

    private int LineStart(int position) => text.AsSpan(0, position).LastIndexOf('\n') + 1;

    private int LineEnd(int position)
    {
        var end = text.IndexOf('\n', position);
        return end < 0 ? text.Length : end;
    }
}
