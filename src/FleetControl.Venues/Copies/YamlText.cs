using System.Globalization;
using System.Text;
using FleetControl.Venues.Files;

namespace FleetControl.Venues.Copies;

/// <summary>Writes YAML that reads back as the same nodes.</summary>
internal static class YamlText
{
    public static string Write(YamlNode node) =>
        node switch
        {
            YamlNode.Map map => $"{{{string.Join(", ", map.Entries.Select(WriteEntry))}}}",
            YamlNode.List list => $"[{string.Join(", ", list.Items.Select(Write))}]",
            YamlNode.Scalar { IsNull: true, Text: "" } => "~",
            YamlNode.Scalar { IsNull: true } scalar => scalar.Text,
            _ => Quote(((YamlNode.Scalar)node).Text),
        };

    private static string WriteEntry(YamlEntry entry)
    {
        var isEmpty = entry.Value is YamlNode.Scalar { IsNull: true, Text: "" };
        var value = isEmpty ? "" : Write(entry.Value);
        return $"{Write(entry.Key)}: {value}";
    }

    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var character in text)
        {
            if (NeedsEscape(character))
            {
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            }
            else
            {
                quoted.Append(character);
            }
        }

        return quoted.Append('"').ToString();
    }

    private static bool NeedsEscape(char character)
    {
        var isOddSpace = char.IsWhiteSpace(character) && character != ' ';
        return character is '"' or '\\' || char.IsControl(character) || isOddSpace;
    }
}
