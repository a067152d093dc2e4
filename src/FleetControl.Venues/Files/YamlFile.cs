using FleetControl.Domain.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FleetControl.Venues.Files;

/// <summary>Reads YAML into nodes, within limits, and refuses a key that is given twice.</summary>
internal sealed class YamlFile
{
    private const int MaxDepth = 32;
    private const int MaxValues = 1_000_000;
    private const string MergeKey = "<<";

    private readonly Dictionary<AnchorName, AnchoredNode> _anchors = [];
    private readonly Parser _parser;
    private readonly string _fileName;
    private readonly Problems _problems;

    /// <summary>The values read so far, with aliases expanded.</summary>
    private int _valueCount;

    private YamlFile(string text, string fileName, Problems problems)
    {
        _parser = new Parser(new StringReader(text));
        _fileName = fileName;
        _problems = problems;
    }

    /// <returns>Null if the file could not be read; an empty map if it is empty.</returns>
    public static YamlNode? Read(string path, string fileName, Problems problems)
    {
        var text = TextFile.Read(path, new SourceLocation(fileName), problems);
        return text is null ? null : Parse(text, fileName, problems);
    }

    public static YamlNode? Parse(string text, string fileName, Problems problems)
    {
        try
        {
            return new YamlFile(text, fileName, problems).ReadRoot();
        }
        catch (RefusedFileException refusal)
        {
            problems.Add(refusal.Location, refusal.Message);
        }
        catch (YamlException failure)
        {
            YamlSyntaxErrors.Report(failure, text, fileName, problems);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            problems.Add(
                new SourceLocation(fileName),
                "This is not valid YAML. Check that every bracket and quote is closed."
            );
        }

        return null;
    }

    private static YamlNode.Scalar ToScalarNode(Scalar scalar, SourceLocation location)
    {
        var text = scalar.Value.Trim();
        if (scalar.Style != ScalarStyle.Plain)
        {
            var isQuoted = scalar.Style is ScalarStyle.SingleQuoted or ScalarStyle.DoubleQuoted;
            return new YamlNode.Scalar(location, text) { QuotedText = isQuoted ? scalar.Value : null };
        }

        // A word processor turns straight quotes into curly ones, which YAML takes for part of the text.
        var hasCurlyQuotes = text is ['\u201C' or '\u2018' or '\u201E', .., '\u201D' or '\u2019' or '\u201C'];
        if (hasCurlyQuotes)
        {
            return new YamlNode.Scalar(location, text[1..^1]);
        }

        var isNull = text is "" or "~" or "null" or "Null" or "NULL";
        return new YamlNode.Scalar(location, text, isNull);
    }

    private YamlNode ReadRoot()
    {
        _parser.Consume<StreamStart>();
        YamlNode? root = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var document = ReadNode(depth: 0);
            if (document is not YamlNode.Scalar { IsNull: true })
            {
                if (root is not null)
                {
                    throw new RefusedFileException(
                        document.Location,
                        "A second document begins here. Remove the line '---' above."
                    );
                }

                root = document;
            }

            _parser.Consume<DocumentEnd>();
        }

        return root ?? new YamlNode.Map(new SourceLocation(_fileName, 1), []);
    }

    private YamlNode ReadNode(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var location = new SourceLocation(_fileName, (int)start.Start.Line);
        if (depth > MaxDepth)
        {
            throw new RefusedFileException(
                location,
                $"This is nested deeper than the limit of {MaxDepth} levels. Check the indentation and the brackets."
            );
        }

        var valueCountBefore = _valueCount;
        _valueCount++;
        var node = start switch
        {
            Scalar scalar => ToScalarNode(scalar, location),
            SequenceStart => ReadList(location, depth),
            MappingStart => ReadMap(location, depth),
            _ => ResolveAlias((AnchorAlias)start, location),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = new AnchoredNode(node, _valueCount - valueCountBefore);
        }

        if (_valueCount > MaxValues)
        {
            throw new RefusedFileException(
                location,
                $"The file holds more than the limit of {MaxValues} values, aliases expanded. "
                    + "Use groups to say the same in fewer lines."
            );
        }

        return node;
    }

    private YamlNode ResolveAlias(AnchorAlias alias, SourceLocation location)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchored))
        {
            throw new RefusedFileException(
                location,
                $"{Wording.Quote("*" + alias.Value)} refers to nothing above it. "
                    + "If it is meant as a pattern or a cron line, put it in quotes."
            );
        }

        _valueCount += anchored.ValueCount;
        return anchored.Node;
    }

    private YamlNode.List ReadList(SourceLocation location, int depth)
    {
        var items = ImmutableArray.CreateBuilder<YamlNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return new YamlNode.List(location, items.ToImmutable());
    }

    private YamlNode.Map ReadMap(SourceLocation location, int depth)
    {
        var entries = new OrderedDictionary<string, YamlEntry>(StringComparer.OrdinalIgnoreCase);
        var mergedMaps = new List<YamlNode.Map>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = ReadNode(depth + 1);
            var value = ReadNode(depth + 1);
            if (keyNode is not YamlNode.Scalar key)
            {
                _problems.Add(keyNode.Location, "A name is needed before the colon, not a list or a block.");
            }
            else if (key.Text == MergeKey)
            {
                mergedMaps.AddRange(value.AsItems().OfType<YamlNode.Map>());
            }
            else if (entries.TryGetValue(key.Text, out var earlier))
            {
                var earlierLine = earlier.Key.Location.Line;
                _problems.Add(
                    key.Location,
                    $"{Wording.Quote(key.Text)} is already given on line {earlierLine}. Keep one of the two."
                );
            }
            else
            {
                entries.Add(key.Text, new YamlEntry(key, value));
            }
        }

        // The map's own keys win over merged ones.
        foreach (var entry in mergedMaps.SelectMany(map => map.Entries))
        {
            entries.TryAdd(entry.Key.Text, entry);
        }

        return new YamlNode.Map(location, [.. entries.Values]);
    }

    /// <summary>A node that aliases can refer to, and the number of values that each of them adds.</summary>
    private sealed record AnchoredNode(YamlNode Node, int ValueCount);

    /// <summary>Ends the reading of a file that the parser accepts, but FleetControl does not.</summary>
    private sealed class RefusedFileException(SourceLocation location, string message) : Exception(message)
    {
        public SourceLocation Location { get; } = location;
    }
}
