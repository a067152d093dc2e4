using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>One row of a scaler's command table.</summary>
/// <param name="Code">The one or two characters that end the command.</param>
/// <param name="Label">What the scaler puts before the value when it reports it.</param>
/// <param name="TryWrite">Says whether the value was taken.</param>
internal sealed record ScalerCommand(
    string Code,
    string Label,
    Func<ScalerValues, string> Read,
    Func<ScalerValues, string, bool> TryWrite
)
{
    /// <summary>The front-panel setting that it reads and writes, if any.</summary>
    public MenuItem? Item { get; init; }

    /// <summary>It reads 1 while it works and then clears itself.</summary>
    public bool IsTrigger { get; init; }

    /// <summary>A command that reports a number and refuses every write.</summary>
    public static ScalerCommand ReadOnly(string code, string label, Func<ScalerValues, int> read) =>
        new(code, label, Read: values => InvariantNumber.Format(read(values)), TryWrite: (_, _) => false);

    /// <summary>A command that reads and writes one setting.</summary>
    public static ScalerCommand Stored(
        string code,
        string label,
        string name,
        IMenuCodec codec,
        string defaultValue,
        bool needsSignal = false
    )
    {
        return new ScalerCommand(code, label, values => values.GetReportedCode(name), TryWrite)
        {
            Item = new MenuItem(name, codec, defaultValue),
        };

        bool TryWrite(ScalerValues values, string argument)
        {
            if (needsSignal && !values.HasSignal)
            {
                return false;
            }

            if (codec.Normalize(argument) is not { } accepted)
            {
                return false;
            }

            values.SetCode(name, accepted);
            return true;
        }
    }

    /// <summary>A command that runs an action when 1 is written to it.</summary>
    public static ScalerCommand Trigger(
        string code,
        string label,
        Action<ScalerValues> action,
        Func<ScalerValues, bool>? isReady = null
    )
    {
        return new ScalerCommand(code, label, Read: _ => "0", TryWrite) { IsTrigger = true };

        bool TryWrite(ScalerValues values, string argument)
        {
            if (argument != "1")
            {
                return false;
            }

            if (isReady is not null && !isReady(values))
            {
                return false;
            }

            action(values);
            return true;
        }
    }

    /// <summary>The line that reports its present value.</summary>
    public string Report(ScalerValues values) => Label + Read(values);
}
