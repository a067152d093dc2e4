using FleetControl.Simulator.Faults;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A Panasonic projector's values, with its lens memories.</summary>
internal sealed class ProjectorValues(Menu menu, DeviceFaults faults, Lamp lamp) : LampValues(menu, faults, lamp)
{
    private const string OverheatedIntakeCode = "0065";
    private const string IntakeWarningCode = "U200";
    private const string ClockBatteryCode = "H001";

    /// <summary>For each slot that was saved, the position code of each axis.</summary>
    public Dictionary<string, Dictionary<string, string>> LensMemories { get; } = [];

    /// <summary>The columns of an acceptability table that apply now.</summary>
    public ProjectorConditions GetConditions()
    {
        var showsTestPattern = Menu.Has("test-pattern") && !Is("test-pattern", "off");
        return FlagIf(Is("security", "on"), ProjectorConditions.Security)
            | FlagIf(!Lamp.IsLit, ProjectorConditions.Standby)
            | FlagIf(!HasSignal, ProjectorConditions.NoSignal)
            | FlagIf(Is("shutter", "closed"), ProjectorConditions.Shutter)
            | FlagIf(Is("freeze", "on"), ProjectorConditions.Freeze)
            | FlagIf(showsTestPattern, ProjectorConditions.TestPattern)
            | FlagIf(Is("remote", "on"), ProjectorConditions.Remote);
    }

    public override string GetCode(string name)
    {
        if (name == "temperature" && Faults.Has(Fault.Overheat))
        {
            return OverheatedIntakeCode;
        }

        return name == "diagnosis" ? AddCodesOfFaults(base.GetCode(name)) : base.GetCode(name);
    }

    public override void RestoreDefaults()
    {
        base.RestoreDefaults();
        LensMemories.Clear();
    }

    private static ProjectorConditions FlagIf(bool applies, ProjectorConditions condition) =>
        applies ? condition : ProjectorConditions.None;

    private string AddCodesOfFaults(string diagnosis)
    {
        var codes = diagnosis.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToList();
        if (Faults.Has(Fault.Overheat))
        {
            codes.Add(IntakeWarningCode);
        }

        if (Faults.Has(Fault.ClockBattery))
        {
            codes.Add(ClockBatteryCode);
        }

        return string.Join(' ', codes.Distinct());
    }
}
