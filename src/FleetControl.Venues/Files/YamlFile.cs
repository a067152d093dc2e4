using FleetControl.Domain.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FleetControl.Venues.Files;

/// <summary>Reads YAML into nodes, within limits, and refuses a key that is given twice.</summary>
internal sealed class YamlFile
{
    public const int DeepestNesting = 32;
    public const int MostValues = 1_000_000;

    private readonly Dictionary<AnchorName, (YamlNode Node, int Size)> _anchors = [];
    private readonly Parser _parser;
    private readonly string _file;
    private readonly Problems _problems;
    private int _size;

    private YamlFile(string text, string file, Problems problems) =>
        (_parser, _file, _problems) = (new Parser(new StringReader(text)), file, problems);

    /// <returns>Null if the file could not be read; an empty map if it is empty.</returns>
    public static YamlNode? Read(string path, string name, Problems problems) =>
        TextFile.Read(path, new SourceLocation(name), problems) is { } text ? Parse(text, name, problems) : null;

    public static YamlNode? Parse(string text, string name, Problems problems)
    {
        try
        {
            return new YamlFile(text, name, problems).Document();
        }
        catch (LimitException limit)
        {
            problems.Add(limit.Place, limit.Message);
        }
        catch (YamlException failure)
        {
            // The parser blames a tab on the line where its block began.
            var tabbed = failure.Message.Contains("invalid tab", StringComparison.Ordinal)
                ? Array.FindIndex(text.Split('\n'), (int)failure.Start.Line - 1, IsIndentedByTab) + 1
                : 0;
            var line = tabbed > 0 ? tabbed : (int)failure.Start.Line;
            problems.Add(
                new SourceLocation(name, line),
                $"This is not valid YAML: {failure.Message.TrimEnd('.')}. {Cure(text, line, (int)failure.End.Line)}"
            );
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            problems.Add(
                new SourceLocation(name),
                "This is not valid YAML. Check that every bracket and quote is closed."
            );
        }

        return null;
    }

    private static bool IsIndentedByTab(string line) =>
        line.TrimStart(' ').StartsWith('\t') && line.Trim() is [not '#', ..];

    private static string Cure(string text, int first, int last)
    {
        var lines = string.Join('\n', text.Split('\n').Skip(first - 1).Take(Math.Max(1, last - first + 1) + 1));
        return lines.Contains('\t', StringComparison.Ordinal) ? "Indent with spaces, not tabs."
            : lines.Contains(": *", StringComparison.Ordinal)
                ? "Put a value that begins with *, such as a cron line, in quotes."
            : lines.Split('\n')[0] is var own
            && own.Split(": ").Length > 2
            && !own.Contains('{', StringComparison.Ordinal)
                ? "Put a text that holds a colon in quotes."
            : "Check the indentation, the space after each colon, and that every bracket and quote is closed.";
    }

    private YamlNode Document()
    {
        _parser.Consume<StreamStart>();
        YamlNode? root = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            if (Next(0) is var node and not YamlNode.Scalar { IsNull: true })
            {
                root = root is null
                    ? node
                    : throw new LimitException(
                        node.Place,
                        "A second document begins here. Remove the line '---' above."
                    );
            }

            _parser.Consume<DocumentEnd>();
        }

        return root ?? new YamlNode.Map(new SourceLocation(_file, 1), []);
    }

    private YamlNode Next(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var place = new SourceLocation(_file, (int)start.Start.Line);
        var sizeBefore = _size++;
        var node = start switch
        {
            _ when depth > DeepestNesting => throw new LimitException(
                place,
                $"This is nested deeper than the limit of {DeepestNesting} levels. Check the indentation and the brackets."
            ),
            Scalar scalar => ScalarOf(scalar, place),
            SequenceStart => new YamlNode.List(place, Items(depth)),
            MappingStart => new YamlNode.Map(place, Entries(depth)),
            _ => Alias((AnchorAlias)start, place),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor] = (node, _size - sizeBefore);
        }

        return _size <= MostValues
            ? node
            : throw new LimitException(
                place,
                $"The file holds more than the limit of {MostValues} values, aliases expanded. Use groups to say the same in fewer lines."
            );
    }

    private static YamlNode.Scalar ScalarOf(Scalar scalar, SourceLocation place)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain;
        var text = scalar.Value.Trim();
        var hasCurlyQuotes =
            isPlain && text is ['\u201C' or '\u2018' or '\u201E', .., '\u201D' or '\u2019' or '\u201C'];
        return new YamlNode.Scalar(
            place,
            hasCurlyQuotes ? text[1..^1] : text,
            isPlain && text is "" or "~" or "null" or "Null" or "NULL"
        );
    }

    private YamlNode Alias(AnchorAlias alias, SourceLocation place)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchor))
        {
            throw new LimitException(
                place,
                $"{Wording.Quote("*" + alias.Value)} refers to nothing above it. If it is meant as a pattern or a cron line, put it in quotes."
            );
        }

        _size += anchor.Size;
        return anchor.Node;
    }

    private ImmutableArray<YamlNode> Items(int depth)
    {
        var items = ImmutableArray.CreateBuilder<YamlNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1));
        }

        return items.ToImmutable();
    }

    private ImmutableArray<(YamlNode.Scalar, YamlNode)> Entries(int depth)
    {
        var entries = new OrderedDictionary<string, (YamlNode.Scalar Key, YamlNode Value)>(
            StringComparer.OrdinalIgnoreCase
        );
        var merged = new List<(YamlNode.Scalar Key, YamlNode Value)>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var (keyNode, value) = (Next(depth + 1), Next(depth + 1));
            if (keyNode is not YamlNode.Scalar key)
            {
                _problems.Add(keyNode.Place, "A name is needed before the colon, not a list or a block.");
            }
            else if (key.Text == "<<")
            {
                merged.AddRange(
                    (value is YamlNode.List list ? list.Items : [value])
                        .OfType<YamlNode.Map>()
                        .SelectMany(map => map.Entries)
                );
            }
            else if (!entries.TryAdd(key.Text, (key, value)))
            {
                _problems.Add(
                    key.Place,
                    $"{Wording.Quote(key.Text)} is already given on line {entries[key.Text].Key.Place.Line}. Keep one of the two."
                );
            }
        }

        merged.ForEach(entry => entries.TryAdd(entry.Key.Text, entry));
        return [.. entries.Values];
    }

    private sealed class LimitException(SourceLocation place, string message) : Exception(message)
    {
        public SourceLocation Place { get; } = place;
    }
}
