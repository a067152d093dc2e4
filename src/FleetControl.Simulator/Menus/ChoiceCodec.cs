namespace FleetControl.Simulator.Menus;

/// <summary>A fixed list of menu values, each with its wire code. A value is sent as its first code.</summary>
internal sealed class ChoiceCodec(params (string Value, string Code)[] options) : IMenuCodec
{
    public static ChoiceCodec OffOn { get; } = new(("off", "0"), ("on", "1"));

    public static ChoiceCodec OpenClosed { get; } = new(("open", "0"), ("closed", "1"));

    public string ValidValues => string.Join(", ", options.Select(option => option.Value).Distinct());

    /// <summary>For values that are their own codes, as those of a setting that never goes on the wire.</summary>
    public static ChoiceCodec Verbatim(params string[] values) => new([.. values.Select(value => (value, value))]);

    /// <summary>For values whose codes count up from 0.</summary>
    public static ChoiceCodec Numbered(params string[] values) =>
        new([.. values.Select((value, index) => (value, InvariantNumber.Format(index)))]);

    public string? Encode(string value)
    {
        foreach (var option in options)
        {
            if (option.Value == value)
            {
                return option.Code;
            }
        }

        return null;
    }

    public string? Normalize(string code) => Array.Exists(options, option => option.Code == code) ? code : null;

    public string Decode(string code) => options.First(option => option.Code == code).Value;
}
