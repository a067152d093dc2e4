using System.Text.RegularExpressions;

namespace FleetControl.Protocols.AnalogWay;

/// <summary>One line from a unit: a label and a number, with nothing between.</summary>
internal sealed partial record AnalogWayLine(string Label, int Number)
{
    /// <summary>Only a lone E is an error: EPD and EPOS are labels.</summary>
    public bool IsError => Label is "E" or "e";

    public static AnalogWayLine? Parse(string frame) =>
        Shape().Match(TextCoding.AfterNoise(frame)) is { Success: true } match
            ? new AnalogWayLine(match.Groups[1].Value, TextCoding.Integer(match.Groups[2].Value)!.Value)
            : null;

    /// <summary>Case tells the input on air from the preselected one. For other labels it means nothing.</summary>
    public bool Is(string label) =>
        Label == label
        || (Label.Equals(label, StringComparison.OrdinalIgnoreCase) && label.ToUpperInvariant() is not ("CH" or "CHN"));

    [GeneratedRegex(@"^\s*([A-Za-z_]+) ?([0-9]{1,9})\s*$")]
    private static partial Regex Shape();
}
