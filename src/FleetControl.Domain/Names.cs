namespace FleetControl.Domain;

/// <summary>The settings and readings that mean the same on every model, and that the planner reasons about.</summary>
internal static class Names
{
    public const string Power = "power";
    public const string Shutter = "shutter";
    public const string Freeze = "freeze";
    public const string TestPattern = "test-pattern";
    public const string Input = "input";
    public const string Signal = "signal";
    public const string OutOfRange = "out-of-range";
    public const string Temperature = "temperature";
    public const string LampHours = "lamp-hours";
    public const string SecondLampHours = "lamp-2-hours";

    public const string SerialNumber = "serial-number";

    /// <summary>What a device says is wrong with it, or <see cref="NoFault"/>.</summary>
    public const string Diagnosis = "diagnosis";

    public const string NoFault = "ok";

    /// <summary>
    /// Freeze and the test pattern: the settings that replace the live picture while they are not off. They are the
    /// only ones that the planner may turn off for a moment to reach another setting.
    /// </summary>
    public static bool IsPictureOverride(string name) => name is Freeze or TestPattern;

    /// <summary>
    /// Whether a setting suits one unit in one place, as lens, geometry and colour do. Power, input, shutter and the
    /// picture overrides suit any.
    /// </summary>
    public static bool BelongsToUnit(string name) => !IsCondition(name);

    /// <summary>Whether its value can decide if a device accepts other commands.</summary>
    public static bool IsCondition(string name) =>
        name is Power or Signal or Shutter or Input || IsPictureOverride(name);
}
