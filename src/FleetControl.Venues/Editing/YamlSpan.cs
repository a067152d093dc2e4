using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FleetControl.Venues.Editing;

/// <summary>Where a node stands in the text of a YAML file.</summary>
/// <param name="Children">The items of a list, or the keys and values of a map in turn. An alias has none.</param>
internal sealed record YamlSpan(int Start, int End, ImmutableArray<YamlSpan> Children)
{
    /// <summary>It is written in brackets or braces.</summary>
    public bool IsFlow { get; init; }

    /// <summary>It is a map that takes entries from another, so its children are not all of its entries.</summary>
    public bool HasMergeKey { get; init; }

    /// <returns>Null if the file holds nothing but comments.</returns>
    /// <exception cref="YamlException">The text is not YAML.</exception>
    public static YamlSpan? Parse(string text)
    {
        var parser = new Parser(new StringReader(text));
        parser.Consume<StreamStart>();
        while (parser.TryConsume<DocumentStart>(out _))
        {
            if (!parser.TryConsume<Scalar>(out _))
            {
                return Read(parser, text);
            }

            parser.Consume<DocumentEnd>();
        }

        return null;
    }

    public YamlSpan KeyAt(int index) => Children[2 * index];

    public YamlSpan ValueAt(int index) => Children[(2 * index) + 1];

    private static YamlSpan Read(Parser parser, string text)
    {
        var first = parser.Consume<ParsingEvent>();
        var start = (int)first.Start.Index;
        if (first is not (SequenceStart or MappingStart))
        {
            // A block scalar's span takes in the line ends after it.
            var length = text.AsSpan(start..Math.Max(start, (int)first.End.Index)).TrimEnd().Length;
            return new YamlSpan(start, start + length, Children: []);
        }

        var children = ImmutableArray.CreateBuilder<YamlSpan>();
        var hasMergeKey = false;
        while (!parser.Accept<SequenceEnd>(out _) && !parser.Accept<MappingEnd>(out _))
        {
            hasMergeKey |= parser.Accept<Scalar>(out var scalar) && scalar.Value == "<<";
            children.Add(Read(parser, text));
        }

        var last = parser.Consume<ParsingEvent>();
        var isFlow = first is SequenceStart { Style: SequenceStyle.Flow } or MappingStart { Style: MappingStyle.Flow };
        var end = isFlow ? Math.Min((int)last.Start.Index + 1, text.Length) : children[^1].End;
        return new YamlSpan(start, end, children.ToImmutable()) { IsFlow = isFlow, HasMergeKey = hasMergeKey };
    }
}
