using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Lamps;

/// <summary>The values of a projector of any make, whose power is its lamp's phase.</summary>
internal class LampState(Menu menu, DeviceFaults faults, Lamp lamp) : Situation(menu, faults)
{
    public static MenuItem Power { get; } =
        new("power", new Choice(("off", "0"), ("warming", "1"), ("on", "2"), ("cooling", "3")), "off");

    public Lamp Lamp => lamp;

    public LampPhase ReportedPhase => Enum.Parse<LampPhase>(ReportedCodeOf(Power.Name));

    public bool RefusesQueries => Faults.Has(Fault.RefusesInStandby) && lamp.Phase != LampPhase.On;

    public override string CodeOf(string name) => name == Power.Name ? lamp.Phase.ToString("D") : base.CodeOf(name);

    public override void Store(string name, string code)
    {
        if (name == Power.Name)
        {
            SwitchLamp(Enum.Parse<LampPhase>(code));
            return;
        }

        if (name == "input" && code != CodeOf(name))
        {
            Reset("freeze");
        }

        base.Store(name, code);
    }

    public override void RestoreDefaults()
    {
        base.RestoreDefaults();
        SwitchLamp(LampPhase.Off);
    }

    public void SwitchLamp(LampPhase phase)
    {
        lamp.Enter(phase);
        if (!lamp.IsLit)
        {
            // Not documented for an orderly power-off; assumed so that a controller cannot count on these surviving.
            Reset("shutter", "audio-mute", "freeze", "test-pattern");
        }
    }
}
