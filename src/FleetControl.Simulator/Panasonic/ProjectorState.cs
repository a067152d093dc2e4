using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

internal sealed class ProjectorState(Menu menu, DeviceFaults faults, Lamp lamp) : LampState(menu, faults, lamp)
{
    private const string OverheatedIntake = "0065";
    private const string IntakeWarning = "U200";

    /// <summary>The saved position codes of each slot.</summary>
    public Dictionary<string, (string Name, string Code)[]> LensMemories { get; } = [];

    public Conditions Conditions =>
        When(Is("security", "on"), Conditions.Security)
        | When(!Lamp.IsLit, Conditions.Standby)
        | When(!HasSignal, Conditions.NoSignal)
        | When(Is("shutter", "closed"), Conditions.Shutter)
        | When(Is("freeze", "on"), Conditions.Freeze)
        | When(Menu.Has("test-pattern") && !Is("test-pattern", "off"), Conditions.TestPattern)
        | When(Is("remote", "on"), Conditions.Remote);

    public override string CodeOf(string name) =>
        name switch
        {
            "temperature" when Faults.Has(Fault.Overheat) => OverheatedIntake,
            "diagnosis" when Faults.Has(Fault.Overheat) => string.Join(
                ' ',
                base.CodeOf(name).Split(' ', StringSplitOptions.RemoveEmptyEntries).Union([IntakeWarning])
            ),
            _ => base.CodeOf(name),
        };

    public override void RestoreDefaults()
    {
        base.RestoreDefaults();
        LensMemories.Clear();
    }

    private static Conditions When(bool holds, Conditions condition) => holds ? condition : Conditions.None;
}
