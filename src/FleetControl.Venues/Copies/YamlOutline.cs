using FleetControl.Venues.Files;

namespace FleetControl.Venues.Copies;

/// <summary>Writes YAML nodes for a person to read, with a line for each value.</summary>
internal static class YamlOutline
{
    private const string Indent = "  ";
    private const string Bullet = "- ";

    public static List<string> ToLines(YamlNode node) =>
        node switch
        {
            YamlNode.Map { Entries.IsEmpty: false } map => [.. map.Entries.SelectMany(ToEntryLines)],
            YamlNode.List { Items.IsEmpty: false } list => [.. list.Items.SelectMany(ToItemLines)],
            YamlNode.Scalar { IsNull: false } scalar when IsPlain(scalar.Text) => [scalar.Text],
            YamlNode.Scalar { IsNull: true, Text: "" } => [""],
            _ => [YamlText.Write(node)],
        };

    private static IEnumerable<string> ToEntryLines(YamlEntry entry)
    {
        var key = ToLines(entry.Key)[0];
        var lines = ToLines(entry.Value);
        if (entry.Value is YamlNode.Scalar)
        {
            return [$"{key}: {lines[0]}".TrimEnd()];
        }

        return lines.Select(line => Indent + line).Prepend($"{key}:");
    }

    private static IEnumerable<string> ToItemLines(YamlNode item) =>
        ToLines(item).Select((line, index) => (index == 0 ? Bullet : Indent) + line);

    private static bool IsPlain(string text) =>
        text.Length > 0
        && char.IsLetterOrDigit(text[0])
        && !text.Equals("null", StringComparison.OrdinalIgnoreCase)
        && text.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '.' or '/' or '_');
}
