using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Lamps;

/// <summary>The values of a projector of any make, whose power is its lamp's phase.</summary>
internal class LampValues(Menu menu, DeviceFaults faults, Lamp lamp) : SimulatedValues(menu, faults)
{
    public static MenuItem Power { get; } =
        new("power", new ChoiceCodec(("off", "0"), ("warming", "1"), ("on", "2"), ("cooling", "3")), "off");

    public Lamp Lamp => lamp;

    public LampPhase ReportedPhase => Enum.Parse<LampPhase>(GetReportedCode(Power.Name));

    public bool RefusesQueries => Faults.Has(Fault.RefusesInStandby) && lamp.Phase != LampPhase.On;

    public override string GetCode(string name) => name == Power.Name ? lamp.Phase.ToString("D") : base.GetCode(name);

    public override void SetCode(string name, string code)
    {
        if (name == Power.Name)
        {
            SwitchLamp(Enum.Parse<LampPhase>(code));
            return;
        }

        if (name == "input" && code != GetCode(name))
        {
            Reset("freeze");
        }

        base.SetCode(name, code);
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
