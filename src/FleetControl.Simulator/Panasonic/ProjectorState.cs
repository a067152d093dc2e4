namespace FleetControl.Simulator.Panasonic;

/// <summary>One projector's values, read and written in menu terms but kept as wire codes: two codes can share a menu value.</summary>
internal sealed class ProjectorState(ProjectorModel model, Lamp lamp)
{
    private readonly Dictionary<string, string> _changed = [];

    public Lamp Lamp => lamp;

    public Conditions Conditions =>
        When(Is("security", "on"), Conditions.Security)
        | When(!lamp.IsLit, Conditions.Standby)
        | When(Is("signal", "absent"), Conditions.NoSignal)
        | When(Is("shutter", "closed"), Conditions.Shutter)
        | When(Is("freeze", "on"), Conditions.Freeze)
        | When(model.Settings.ContainsKey("test-pattern") && !Is("test-pattern", "off"), Conditions.TestPattern)
        | When(Is("remote", "on"), Conditions.Remote);

    public string this[string name]
    {
        get => Find(name).Parameter.Decode(CodeOf(name));
        set
        {
            var parameter = Find(name).Parameter;
            Store(name, parameter.Encode(value) ?? throw new ArgumentException($"'{value}' is not a value of {name}. Use {parameter.Menu}."));
        }
    }

    public bool Is(string name, params ReadOnlySpan<string> values) => values.Contains(this[name]);

    public int NumberOf(string name) => Number.Parse(this[name]);

    public string CodeOf(string name) => _changed.GetValueOrDefault(name) ?? Find(name).Parameter.Encode(Find(name).Default)!;

    public void Store(string name, string code)
    {
        if (name == "input" && code != CodeOf(name))
        {
            Reset("freeze");
        }

        _changed[name] = code;
    }

    public void Reset(params IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            _changed.Remove(name);
        }
    }

    public void SwitchLamp(LampPhase phase)
    {
        lamp.Enter(phase);
        if (!lamp.IsLit)
        {
            // Not documented for an orderly power-off; assumed so that a controller cannot count on these surviving.
            Reset("shutter", "freeze", "test-pattern");
        }
    }

    private static Conditions When(bool holds, Conditions condition) => holds ? condition : Conditions.None;

    private Setting Find(string name) =>
        model.Settings.GetValueOrDefault(name)
        ?? throw new ArgumentException($"{model.Name} has no setting '{name}'. It has: power, {string.Join(", ", model.Settings.Keys.Order())}.");
}
