using System.Collections.Frozen;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

internal sealed class ScalerModel(
    string name,
    int type,
    int firstInput,
    int lastInput,
    ImmutableArray<Control> controls
)
{
    public ImmutableArray<Control> Controls => controls;

    /// <summary>The answer to <c>#</c>, given a line for every control. Null on a model without it.</summary>
    public Func<IEnumerable<string>, IEnumerable<string>>? Dump { get; init; }

    /// <summary>The first letters of its two-letter commands.</summary>
    public FrozenSet<char> Prefixes { get; } =
        controls.Where(control => control.Code.Length == 2).Select(control => control.Code[0]).ToFrozenSet();

    public Menu Menu { get; } =
        new(
            name,
            [
                .. controls.Select(control => control.Item).OfType<MenuItem>(),
                new("input", new Number(firstInput, lastInput, Width: 1), "1"),
                // Counts only on a model whose table has no standby.
                new("power", Choice.Of("on"), "on"),
            ],
            [
                new("device-type", new Number(0, ushort.MaxValue, Width: 1), Number.Format(type)),
                new("signal-range", Choice.Of("in", "out"), "in"),
            ]
        );
}
