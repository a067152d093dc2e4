namespace FleetControl.Simulator.Menus;

internal sealed class Choice(params (string Value, string Code)[] options) : IParameter
{
    public static Choice OffOn { get; } = new(("off", "0"), ("on", "1"));

    public static Choice OpenClosed { get; } = new(("open", "0"), ("closed", "1"));

    public string Menu => string.Join(", ", options.Select(option => option.Value).Distinct());

    /// <summary>For a setting that never goes on the wire.</summary>
    public static Choice Of(params string[] values) => new([.. values.Select(value => (value, value))]);

    /// <summary>For values whose codes count up from 0.</summary>
    public static Choice Numbered(params string[] values) =>
        new([.. values.Select((value, code) => (value, Number.Format(code)))]);

    public string? Encode(string value) => Array.Find(options, option => option.Value == value).Code;

    public string? Normalise(string code) => Array.Find(options, option => option.Code == code).Code;

    public string Decode(string code) => options.First(option => option.Code == code).Value;
}
