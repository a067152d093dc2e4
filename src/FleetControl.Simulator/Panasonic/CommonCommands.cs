using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;
using static System.FormattableString;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The commands that do more than write or read one stored value.</summary>
internal static class CommonCommands
{
    // No row was found for QPW, Q$S, Q$L or QTM on these models; this is the PT-D10000's for Q$L (page 49).
    private static readonly Acceptability Always = new(Conditions.None);

    public static Choice DlpModes { get; } =
        new(("dynamic", "DYN"), ("natural", "NAT"), ("standard", "STD"), ("cinema", "CIN"), ("graphic", "GRA"));

    /// <summary>What QPW says between states is not documented; here it follows the lamp.</summary>
    public static IEnumerable<Command> Power(Acceptability row) =>
        new[]
        {
            Command.WithoutParameter("PON", row, PowerOn),
            Command.WithoutParameter("POF", row, PowerOff),
            Command.WithoutParameter("QPW", Always, state =>
                state.ReportedPhase is LampPhase.Warming or LampPhase.On ? "001" : "000"
            ),
            Command.WithoutParameter("Q$S", Always, state => state.ReportedCodeOf("power")),
        }.Select(command => command with { IsAboutPower = true });

    /// <summary>Finishes at once, so QAS, whose meaning is unclear, always says 0.</summary>
    public static IEnumerable<Command> AutoSetup(Acceptability row, Acceptability queryRow) =>
        [Command.WithoutParameter("OAS", row, CentrePicture), Command.WithoutParameter("QAS", queryRow, _ => "0")];

    public static Command LampHours(params string[] lampNumbers) =>
        new("Q$L", Always, (state, lamp) =>
            lamp is null || lampNumbers.Contains(lamp) ? state.CodeOf("lamp-hours") : Errors.BadParameter
        )
        {
            NeedsLamp = true,
        };

    /// <summary>The panel sets the intake; exhaust and optics run warmer so that a mix-up of sensors shows.</summary>
    public static Command Temperature() => new("QTM", Always, (state, sensor) => sensor switch
            {
                "0" => InBothScales(state.NumberOf("temperature")),
                "1" => InBothScales(state.NumberOf("temperature") + 15),
                "2" => InBothScales(state.NumberOf("temperature") + 10),
                _ => Errors.BadParameter,
            });

    private static string PowerOn(ProjectorState state)
    {
        if (state.Lamp.Phase == LampPhase.Off)
        {
            state.SwitchLamp(LampPhase.Warming);
        }

        return state.Lamp.IsLit ? "PON" : Errors.NotNow;
    }

    private static string PowerOff(ProjectorState state)
    {
        if (state.Lamp.IsLit)
        {
            state.SwitchLamp(LampPhase.Cooling);
        }

        return "POF";
    }

    private static string CentrePicture(ProjectorState state)
    {
        state.Reset("position-h", "position-v");
        return "OAS";
    }

    private static string InBothScales(int celsius) =>
        Invariant($"{celsius:D4}/{Math.Round((celsius * 1.8) + 32):0000}");
}
