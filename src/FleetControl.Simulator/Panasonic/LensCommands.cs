using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The settings and commands of a motorised lens with the PT-RQ35K's travel. It arrives at once.</summary>
internal static class LensCommands
{
    private const string CalibrateKey = "LNSI0";
    private const string HomeKey = "LNSI1";
    private const string ZoomStepKey = "LNSI5";
    private const string LoadMemoryKey = "LNMI1";
    private const string SaveMemoryKey = "LNMI2";
    private const string DeleteMemoryKey = "LNMI3";
    private const string ExecuteParameter = "+00001";

    private static readonly NumberCodec Slots = Signed(1, 10) with { Offset = -1 };

    // No step sizes are documented.
    private static readonly Dictionary<string, int> Steps = new()
    {
        ["+00000"] = 1,
        ["+00001"] = -1,
        ["+00100"] = 10,
        ["+00101"] = -10,
        ["+00200"] = 100,
        ["+00201"] = -100,
    };

    private static readonly LensAxis[] Axes =
    [
        new("lens-shift-h", Signed(-2480, 2480), Default: "0", PositionKey: "LNSI7", StepKey: "LNSI2"),
        new("lens-shift-v", Signed(-3200, 3200), Default: "0", PositionKey: "LNSI8", StepKey: "LNSI3"),
        new("lens-focus", Signed(0, 2560), Default: "1280", PositionKey: "LNSI9", StepKey: "LNSI4"),
    ];

    public static IEnumerable<ProjectorSetting> CreateSettings(AcceptabilityRow row, AcceptabilityRow queryRow)
    {
        foreach (var axis in Axes)
        {
            yield return new ProjectorSetting(
                axis.Name,
                axis.Travel,
                axis.Default,
                Write: (CommandText.ExtendedWritePrefix + axis.PositionKey, row),
                Query: (CommandText.ExtendedQueryPrefix + axis.PositionKey, queryRow)
            );
        }

        yield return new ProjectorSetting("lens-memory", Slots, "1");
    }

    public static IEnumerable<ProjectorCommand> CreateCommands(AcceptabilityRow row) =>
        [
            .. Axes.Select(axis => CreateStepCommand(axis, row)),
            CreateCommand(ZoomStepKey, row, IsStep, DoNothing),
            CreateCommand(CalibrateKey, row, IsExecute, DoNothing),
            CreateCommand(HomeKey, row, IsExecute, (values, _) => values.Reset("lens-shift-h", "lens-shift-v")),
            CreateCommand(LoadMemoryKey, row, IsSlot, LoadMemory),
            CreateCommand(SaveMemoryKey, row, IsSlot, SaveMemory),
            CreateCommand(DeleteMemoryKey, row, IsSlot, (values, slot) => values.LensMemories.Remove(slot)),
        ];

    private static ProjectorCommand CreateStepCommand(LensAxis axis, AcceptabilityRow row) =>
        CreateCommand(axis.StepKey, row, IsStep, (values, step) => Move(values, axis, Steps[step]));

    private static ProjectorCommand CreateCommand(
        string key,
        AcceptabilityRow row,
        Func<string, bool> isValidParameter,
        Action<ProjectorValues, string> action
    )
    {
        var code = CommandText.ExtendedWritePrefix + key;
        return new ProjectorCommand(code, row, Run);

        string Run(ProjectorValues values, string? parameter)
        {
            if (parameter is null || !isValidParameter(parameter))
            {
                return ProjectorErrors.BadParameter;
            }

            action(values, parameter);
            return CommandText.FormatEcho(code, parameter);
        }
    }

    private static NumberCodec Signed(int min, int max) => new(min, max, Width: 6) { IsAlwaysSigned = true };

    private static bool IsStep(string parameter) => Steps.ContainsKey(parameter);

    private static bool IsExecute(string parameter) => parameter == ExecuteParameter;

    private static bool IsSlot(string parameter) => Slots.Normalize(parameter) is not null;

    private static void DoNothing(ProjectorValues values, string parameter) { }

    private static void Move(ProjectorValues values, LensAxis axis, int step)
    {
        var position = Math.Clamp(values.GetNumber(axis.Name) + step, axis.Travel.Min, axis.Travel.Max);
        values[axis.Name] = InvariantNumber.Format(position);
    }

    private static void SaveMemory(ProjectorValues values, string slot) =>
        values.LensMemories[slot] = Axes.ToDictionary(axis => axis.Name, axis => values.GetCode(axis.Name));

    private static void LoadMemory(ProjectorValues values, string slot)
    {
        values.SetCode("lens-memory", slot);

        // An empty slot is accepted and moves nothing, so that a demonstration needs no saving first.
        if (!values.LensMemories.TryGetValue(slot, out var codesByAxis))
        {
            return;
        }

        foreach (var (axisName, code) in codesByAxis)
        {
            values.SetCode(axisName, code);
        }
    }

    /// <summary>One motor: its setting, and the keys of the commands that position it and step it.</summary>
    private sealed record LensAxis(string Name, NumberCodec Travel, string Default, string PositionKey, string StepKey);
}
