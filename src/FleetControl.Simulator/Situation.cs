using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator;

/// <summary>One device's values, read and written in menu terms but kept as wire codes: two codes can share a menu value.</summary>
internal class Situation(Menu menu, DeviceFaults faults)
{
    private readonly Dictionary<string, string> _changed = [];

    public Menu Menu => menu;

    public DeviceFaults Faults => faults;

    public bool HasSignal => Is("signal", "present");

    public bool HasStandby => menu["power"].Parameter.Encode("off") is not null;

    public bool IsOn => Is("power", "on", "warming");

    public string this[string name]
    {
        get => menu[name].Parameter.Decode(CodeOf(name));
        set => Store(name, menu[name].Encode(value));
    }

    public bool Is(string name, params ReadOnlySpan<string> values) => values.Contains(this[name]);

    public int NumberOf(string name) => Number.Parse(this[name]);

    public virtual string CodeOf(string name) => _changed.GetValueOrDefault(SlotOf(name)) ?? menu[name].DefaultCode;

    /// <summary>The code that a query is given, which may lag behind the truth.</summary>
    public string ReportedCodeOf(string name) =>
        name == "power" && faults.StalePower is { } wasOn ? menu[name].Encode(wasOn ? "on" : "off") : CodeOf(name);

    public virtual void Store(string name, string code) => _changed[SlotOf(name)] = code;

    public void Reset(params IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            _changed.Remove(SlotOf(name));
        }
    }

    public virtual void RestoreDefaults()
    {
        foreach (var slot in _changed.Keys.Where(slot => !menu.SurvivesReset(slot)).ToList())
        {
            _changed.Remove(slot);
        }
    }

    public void LosePower()
    {
        Reset("freeze");
        if (HasStandby)
        {
            this["power"] = "off";
        }
    }

    /// <summary>Where a value is kept, for one that the device remembers several of.</summary>
    protected virtual string SlotOf(string name) => name;
}
