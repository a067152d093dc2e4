using System.Text.RegularExpressions;
using FleetControl.Venues.Copies;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Editing;

/// <summary>Writes new YAML as a person would: short things on one line, and quotes only where needed.</summary>
internal static partial class YamlLayout
{
    private const int Indent = 2;
    private const int MaxInlineLength = 80;

    /// <summary>On one line, in brackets or braces if it is a collection.</summary>
    public static string ToFlow(YamlNode node) =>
        node switch
        {
            YamlNode.Map { Entries.IsEmpty: true } => "{}",
            YamlNode.Map map => $"{{ {string.Join(", ", map.Entries.Select(ToFlow))} }}",
            YamlNode.List list => $"[{string.Join(", ", list.Items.Select(ToFlow))}]",
            YamlNode.Scalar { IsNull: true } => "null",
            _ => ToScalar(((YamlNode.Scalar)node).Text),
        };

    public static string ToFlow(YamlEntry entry) => $"{ToScalar(entry.Key.Text)}: {ToFlow(entry.Value)}";

    /// <param name="column">Where the first line begins. The others are indented to match.</param>
    public static string ToBlock(YamlEntry entry, int column)
    {
        if (FitsOnLine(entry.Value))
        {
            return ToFlow(entry);
        }

        var inner = column + Indent;
        return $"{ToScalar(entry.Key.Text)}:{NewLine(inner)}{ToBlock(entry.Value, inner)}";
    }

    /// <param name="column">Where the first line begins. The others are indented to match.</param>
    public static string ToBlock(YamlNode node, int column) =>
        node switch
        {
            YamlNode.Map { Entries.IsEmpty: false } map => string.Join(
                NewLine(column),
                map.Entries.Select(entry => ToBlock(entry, column))
            ),
            YamlNode.List { Items.IsEmpty: false } list => string.Join(
                NewLine(column),
                list.Items.Select(item => ToItem(item, column))
            ),
            _ => ToFlow(node),
        };

    /// <param name="column">Where the dash stands.</param>
    public static string ToItem(YamlNode item, int column) => $"- {ToBlock(item, column + Indent)}";

    public static string NewLine(int column) => "\n" + new string(' ', column);

    private static bool FitsOnLine(YamlNode node)
    {
        var isFlat = node switch
        {
            YamlNode.Map map => map.Entries.All(entry => entry.Value is YamlNode.Scalar),
            YamlNode.List list => list.Items.All(item => item is YamlNode.Scalar),
            _ => true,
        };
        return node is YamlNode.Scalar || (isFlat && ToFlow(node).Length <= MaxInlineLength);
    }

    private static string ToScalar(string text)
    {
        var isPlain = PlainPattern().IsMatch(text) && !text.Equals("null", StringComparison.OrdinalIgnoreCase);
        if (isPlain)
        {
            return text;
        }

        // Single quotes need no escapes for these two.
        var readsBetterInSingleQuotes = text.AsSpan().ContainsAny('"', '\\') && !text.Any(IsBreakOrControl);
        return readsBetterInSingleQuotes
            ? $"'{text.Replace("'", "''", StringComparison.Ordinal)}'"
            : YamlText.Quote(text);
    }

    private static bool IsBreakOrControl(char character) =>
        char.IsControl(character) || (char.IsWhiteSpace(character) && character != ' ');

    [GeneratedRegex(@"^-?[\p{L}\p{N}]([\p{L}\p{N} _./-]*[\p{L}\p{N}_.])?\z")]
    private static partial Regex PlainPattern();
}
