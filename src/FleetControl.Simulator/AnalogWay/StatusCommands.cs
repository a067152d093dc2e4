using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.AnalogWay;

/// <summary>The V-Scale's input status rows, for 1024x768 at 60 Hz. The real value of UNIT is not known.</summary>
internal static class StatusCommands
{
    private const int NoSignalStandard = 0;
    private const int IncompatibleStandard = 1;
    private const int ComputerStandard = 11;

    /// <param name="frameRate">In the model's own unit.</param>
    public static IEnumerable<ScalerCommand> Create(int frameRate) =>
        [
            ScalerCommand.ReadOnly("U", "UNIT", _ => 40_000),
            Measurement("IL", "ILD", 827),
            Measurement("ID", "IFD", 806),
            ScalerCommand.ReadOnly("IP", "IPS", values => values.HasSignal ? 1 : 0),
            Measurement("IH", "IHP", 0),
            Measurement("IV", "IVP", 0),
            Measurement("IK", "IST", 0),
            Measurement("II", "IIN", 0),
            ScalerCommand.ReadOnly("IO", "IOO", values => values.IsOutOfRange ? 1 : 0),
            ScalerCommand.ReadOnly("IF", "IFA", GetSignalStandard),
            ScalerCommand.ReadOnly("XF", "REFF", GetSignalStandard),
            Measurement("XT", "REFT", frameRate),
            ScalerCommand.ReadOnly("XA", "REFA", _ => 1),
        ];

    private static ScalerCommand Measurement(string code, string label, int valueWithSignal) =>
        new(code, label, Read: values => Measure(values, valueWithSignal), TryWrite: (_, _) => false);

    private static string Measure(ScalerValues values, int valueWithSignal)
    {
        if (values.HasSignal)
        {
            return InvariantNumber.Format(valueWithSignal);
        }

        return values.Faults.Has(Fault.Placeholders) ? "---" : "0";
    }

    private static int GetSignalStandard(ScalerValues values)
    {
        if (!values.HasSignal)
        {
            return NoSignalStandard;
        }

        return values.IsOutOfRange ? IncompatibleStandard : ComputerStandard;
    }
}
