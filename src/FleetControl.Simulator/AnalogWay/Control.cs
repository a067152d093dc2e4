using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>One row of a command table.</summary>
/// <param name="Write">Says whether the value was taken.</param>
internal sealed record Control(
    string Code,
    string Label,
    Func<ScalerState, string> Read,
    Func<ScalerState, string, bool> Write
)
{
    public MenuItem? Item { get; init; }

    /// <summary>It reads 1 while it works and then clears itself.</summary>
    public bool IsTrigger { get; init; }

    public static Control Reading(string code, string label, Func<ScalerState, int> read) =>
        new(code, label, state => Number.Format(read(state)), (_, _) => false);

    public static Control Stored(
        string code,
        string label,
        string name,
        IParameter parameter,
        string initial,
        bool needsSignal = false
    ) =>
        new(
            code,
            label,
            state => state.ReportedCodeOf(name),
            (state, value) =>
            {
                if ((needsSignal && !state.HasSignal) || parameter.Normalise(value) is not { } accepted)
                {
                    return false;
                }

                state.Store(name, accepted);
                return true;
            }
        )
        {
            Item = new(name, parameter, initial),
        };

    public static Control Trigger(
        string code,
        string label,
        Action<ScalerState> act,
        Func<ScalerState, bool>? isReady = null
    ) =>
        new(
            code,
            label,
            _ => "0",
            (state, value) =>
            {
                if (value != "1" || isReady?.Invoke(state) == false)
                {
                    return false;
                }

                act(state);
                return true;
            }
        )
        {
            IsTrigger = true,
        };

    public string Report(ScalerState state) => Label + Read(state);
}
