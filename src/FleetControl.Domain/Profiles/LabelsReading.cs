using FleetControl.Domain.Text;

namespace FleetControl.Domain.Profiles;

/// <summary>The reading in which a device names its inputs, as in "31 HDMI 1 | 32 Lectern".</summary>
internal static class LabelsReading
{
    public const string Name = "input-names";

    private const string Separator = " | ";

    public static Value Format(IEnumerable<(string Code, string Label)> inputs) =>
        Value.Word(string.Join(Separator, inputs.Select(input => $"{input.Code} {input.Label.Replace('|', '/')}")));

    public static IEnumerable<(string Code, string Label)> Split(string reading)
    {
        foreach (var entry in reading.Split(Separator))
        {
            if (entry.Split(' ', count: 2) is [var code, var label])
            {
                yield return (code, label);
            }
        }
    }

    /// <summary>A label that two inputs share names neither.</summary>
    public static ImmutableDictionary<Value, string> Parse(Value reading, Parameter input)
    {
        var labels = new Dictionary<Value, string>();
        foreach (var (code, label) in Split(reading.Text))
        {
            if (input.Values.Parse(code) is { } value)
            {
                labels[value] = label;
            }
        }

        var unique = labels.GroupBy(labelled => Spelling.KeyOf(labelled.Value)).Where(alike => alike.Count() == 1);
        return unique.Select(alike => alike.Single()).ToImmutableDictionary();
    }
}
