using System.Text.RegularExpressions;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>One line from a unit: a label and a number, with nothing between.</summary>
internal sealed partial record AnalogWayLine(string Label, int Number)
{
    /// <summary>Only a lone E is an error: EPD and EPOS are labels.</summary>
    public bool IsError => Label is "E" or "e";

    public static AnalogWayLine? Parse(string frame)
    {
        var match = Pattern().Match(TextCoding.StripNoise(frame));
        if (!match.Success)
        {
            return null;
        }

        var number = TextCoding.ParseInteger(match.Groups["number"].Value)!.Value;
        return new AnalogWayLine(match.Groups["label"].Value, number);
    }

    /// <summary>The letters that a text begins with, whatever follows them.</summary>
    public static string LabelOf(string text) => string.Concat(text.TakeWhile(c => char.IsAsciiLetter(c) || c == '_'));

    public bool HasLabel(string label) => IsSameLabel(Label, label);

    public static bool IsSameLabel(string received, string label)
    {
        if (received == label)
        {
            return true;
        }

        // Case tells the input on air from the preselected one. For other labels it means nothing.
        return received.Equals(label, StringComparison.OrdinalIgnoreCase) && !IsInputLabel(label);
    }

    private static bool IsInputLabel(string label) => label.ToUpperInvariant() is "CH" or "CHN";

    [GeneratedRegex(@"^\s*(?<label>[A-Za-z_]+) ?(?<number>[0-9]{1,9})\s*$")]
    private static partial Regex Pattern();
}
