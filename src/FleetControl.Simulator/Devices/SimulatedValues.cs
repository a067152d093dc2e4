using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Devices;

/// <summary>
/// One device's values. They are read and written in menu terms, but kept as wire codes,
/// because two codes can share a menu value.
/// </summary>
internal class SimulatedValues(Menu menu, DeviceFaults faults)
{
    // A setting that is not in here is at its default.
    private readonly Dictionary<string, string> _changedCodes = [];

    public Menu Menu => menu;

    public DeviceFaults Faults => faults;

    public bool HasSignal => Is("signal", "present");

    public bool HasStandby => menu["power"].Codec.Encode("off") is not null;

    public bool IsOn => Is("power", "on", "warming");

    /// <summary>A setting's menu value.</summary>
    public string this[string name]
    {
        get => menu[name].Codec.Decode(GetCode(name));
        set => SetCode(name, menu[name].Encode(value));
    }

    /// <summary>Whether the setting has any of these menu values.</summary>
    public bool Is(string name, params ReadOnlySpan<string> menuValues) => menuValues.Contains(this[name]);

    public int GetNumber(string name) => InvariantNumber.Parse(this[name]);

    public virtual string GetCode(string name) =>
        _changedCodes.GetValueOrDefault(GetStorageKey(name)) ?? menu[name].DefaultCode;

    /// <summary>The code that a query is given, which may lag behind the truth.</summary>
    public string GetReportedCode(string name)
    {
        if (name == "power" && faults.StalePower is { } wasOn)
        {
            return menu[name].Encode(wasOn ? "on" : "off");
        }

        return GetCode(name);
    }

    public virtual void SetCode(string name, string code) => _changedCodes[GetStorageKey(name)] = code;

    /// <summary>Puts these settings back to their defaults.</summary>
    public void Reset(params IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            _changedCodes.Remove(GetStorageKey(name));
        }
    }

    public virtual void RestoreDefaults()
    {
        var keysToReset = _changedCodes.Keys.Where(key => !menu.SurvivesReset(key)).ToList();
        foreach (var key in keysToReset)
        {
            _changedCodes.Remove(key);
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

    /// <summary>Where a value is kept. Overridden for a setting that the device remembers several of.</summary>
    protected virtual string GetStorageKey(string name) => name;
}
