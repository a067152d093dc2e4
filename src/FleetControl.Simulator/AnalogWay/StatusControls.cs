namespace FleetControl.Simulator.AnalogWay;

/// <summary>The V-Scale's input status rows, for 1024x768 at 60 Hz. The real value of UNIT is not known.</summary>
internal static class StatusControls
{
    private const int NotCompatible = 1;
    private const int Computer = 11;

    /// <param name="frameRate">In the model's own unit.</param>
    public static IEnumerable<Control> All(int frameRate) =>
        [
            Control.Reading("U", "UNIT", _ => 40_000),
            Measured("IL", "ILD", 827),
            Measured("ID", "IFD", 806),
            Measured("IP", "IPS", 1),
            Measured("IH", "IHP", 0),
            Measured("IV", "IVP", 0),
            Measured("IK", "IST", 0),
            Measured("II", "IIN", 0),
            Control.Reading("IO", "IOO", state => state.IsOutOfRange ? 1 : 0),
            Control.Reading("IF", "IFA", Standard),
            Control.Reading("XF", "REFF", Standard),
            Measured("XT", "REFT", frameRate),
            Control.Reading("XA", "REFA", _ => 1),
        ];

    private static Control Measured(string code, string label, int value) =>
        Control.Reading(code, label, state => state.HasSignal ? value : 0);

    private static int Standard(ScalerState state) =>
        !state.HasSignal ? 0
        : state.IsOutOfRange ? NotCompatible
        : Computer;
}
