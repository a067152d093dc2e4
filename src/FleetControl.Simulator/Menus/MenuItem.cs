namespace FleetControl.Simulator.Menus;

/// <summary>One setting on a front panel.</summary>
/// <param name="Default">A menu value, not a wire code.</param>
internal record MenuItem(string Name, IMenuCodec Codec, string Default)
{
    public static MenuItem Signal { get; } = new("signal", ChoiceCodec.Verbatim("present", "absent"), "present");

    public string DefaultCode
    {
        get
        {
            field ??= Encode(Default);
            return field;
        }
    }

    public string Encode(string value) =>
        Codec.Encode(value)
        ?? throw new ArgumentException($"'{value}' is not a value of {Name}. Use {Codec.ValidValues}.");
}
