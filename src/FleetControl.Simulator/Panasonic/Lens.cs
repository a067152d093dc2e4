using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>A motorised lens with the PT-RQ35K's travel. It arrives at once.</summary>
internal static class Lens
{
    private const string Go = "+00001";

    private static readonly Number Slots = Signed(1, 10) with { Offset = -1 };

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

    private static readonly (string Name, Number Travel, string Default, string PositionKey, string StepKey)[] Axes =
    [
        ("lens-shift-h", Signed(-2480, 2480), "0", "LNSI7", "LNSI2"),
        ("lens-shift-v", Signed(-3200, 3200), "0", "LNSI8", "LNSI3"),
        ("lens-focus", Signed(0, 2560), "1280", "LNSI9", "LNSI4"),
    ];

    public static IEnumerable<Setting> Settings(Acceptability row, Acceptability queryRow) =>
        [
            .. Axes.Select(axis => new Setting(
                axis.Name,
                axis.Travel,
                axis.Default,
                ($"VXX:{axis.PositionKey}", row),
                ($"QVX:{axis.PositionKey}", queryRow)
            )),
            new("lens-memory", Slots, "1"),
        ];

    public static IEnumerable<Command> Commands(Acceptability row)
    {
        return
        [
            .. Axes.Select(axis =>
                Act(axis.StepKey, Steps.ContainsKey, (state, step) => Move(state, axis.Name, axis.Travel, Steps[step]))
            ),
            Act("LNSI5", Steps.ContainsKey, (_, _) => { }),
            Act("LNSI0", Go.Equals, (_, _) => { }),
            Act("LNSI1", Go.Equals, (state, _) => state.Reset("lens-shift-h", "lens-shift-v")),
            Act("LNMI1", IsSlot, Load),
            Act("LNMI2", IsSlot, (state, slot) =>
                state.LensMemories[slot] = [.. Axes.Select(axis => (axis.Name, state.CodeOf(axis.Name)))]
            ),
            Act("LNMI3", IsSlot, (state, slot) => state.LensMemories.Remove(slot)),
        ];

        Command Act(string key, Func<string, bool> accepts, Action<ProjectorState, string> act) =>
            new($"VXX:{key}", row, (state, parameter) =>
            {
                if (parameter is null || !accepts(parameter))
                {
                    return Errors.BadParameter;
                }

                act(state, parameter);
                return CommandText.Echo($"VXX:{key}", parameter);
            });
    }

    private static Number Signed(int min, int max) => new(min, max, Width: 6) { AlwaysSigned = true };

    private static bool IsSlot(string code) => Slots.Normalise(code) is not null;

    private static void Move(ProjectorState state, string axis, Number travel, int step) =>
        state[axis] = Number.Format(Math.Clamp(state.NumberOf(axis) + step, travel.Min, travel.Max));

    // An empty slot is accepted and moves nothing, so that a demonstration needs no saving first.
    private static void Load(ProjectorState state, string slot)
    {
        state.Store("lens-memory", slot);
        foreach (var (name, code) in state.LensMemories.GetValueOrDefault(slot, []))
        {
            state.Store(name, code);
        }
    }
}
