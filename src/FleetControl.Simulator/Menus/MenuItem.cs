namespace FleetControl.Simulator.Menus;

internal record MenuItem(string Name, IParameter Parameter, string Default)
{
    public static MenuItem Signal { get; } = new("signal", Choice.Of("present", "absent"), "present");

    public string DefaultCode => field ??= Encode(Default);

    public string Encode(string value) =>
        Parameter.Encode(value)
        ?? throw new ArgumentException($"'{value}' is not a value of {Name}. Use {Parameter.Menu}.");
}
