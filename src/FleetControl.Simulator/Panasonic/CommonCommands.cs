using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The commands, shared between models, that do more than write or read one stored value.</summary>
internal static class CommonCommands
{
    private const string IntakeSensor = "0";
    private const string ExhaustSensor = "1";
    private const string OpticsSensor = "2";

    // The panel sets the intake; exhaust and optics run warmer so that a mix-up of sensors shows.
    private const int ExhaustDegreesAboveIntake = 15;
    private const int OpticsDegreesAboveIntake = 10;

    // No row was found for QPW, Q$S, Q$L or QTM on these models; this is the PT-D10000's for Q$L (page 49).
    private static readonly AcceptabilityRow Always = new(ProjectorConditions.None);

    public static ChoiceCodec DlpModes { get; } =
        new(("dynamic", "DYN"), ("natural", "NAT"), ("standard", "STD"), ("cinema", "CIN"), ("graphic", "GRA"));

    public static IEnumerable<ProjectorCommand> Power(AcceptabilityRow row)
    {
        ProjectorCommand[] commands =
        [
            ProjectorCommand.WithoutParameter("PON", row, PowerOn),
            ProjectorCommand.WithoutParameter("POF", row, PowerOff),
            ProjectorCommand.WithoutParameter("QPW", Always, ReadPower),
            ProjectorCommand.WithoutParameter("Q$S", Always, values => values.GetReportedCode("power")),
        ];
        return commands.Select(command => command with { IsPowerCommand = true });
    }

    /// <summary>Finishes at once, so QAS, whose meaning is unclear, always says 0.</summary>
    public static IEnumerable<ProjectorCommand> AutoSetup(AcceptabilityRow row, AcceptabilityRow queryRow) =>
        [
            ProjectorCommand.WithoutParameter("OAS", row, CenterPicture),
            ProjectorCommand.WithoutParameter("QAS", queryRow, _ => "0"),
        ];

    public static ProjectorCommand LampHours(params string[] lampNumbers)
    {
        return new ProjectorCommand("Q$L", Always, ReadHours) { NeedsLamp = true };

        string ReadHours(ProjectorValues values, string? lampNumber)
        {
            var isValid = lampNumber is null || lampNumbers.Contains(lampNumber);
            return isValid ? values.GetCode("lamp-hours") : ProjectorErrors.BadParameter;
        }
    }

    public static ProjectorCommand Temperature() => new("QTM", Always, ReadTemperature);

    // What QPW says between states is not documented; here it follows the lamp.
    private static string ReadPower(ProjectorValues values) =>
        values.ReportedPhase is LampPhase.Warming or LampPhase.On ? "001" : "000";

    private static string PowerOn(ProjectorValues values)
    {
        if (values.Lamp.Phase == LampPhase.Off)
        {
            values.SwitchLamp(LampPhase.Warming);
        }

        return values.Lamp.IsLit ? "PON" : ProjectorErrors.NotNow;
    }

    private static string PowerOff(ProjectorValues values)
    {
        if (values.Lamp.IsLit)
        {
            values.SwitchLamp(LampPhase.Cooling);
        }

        return "POF";
    }

    private static string CenterPicture(ProjectorValues values)
    {
        values.Reset("position-h", "position-v");
        return "OAS";
    }

    private static string ReadTemperature(ProjectorValues values, string? sensor)
    {
        var intake = values.GetNumber("temperature");
        return sensor switch
        {
            IntakeSensor => FormatTemperature(intake),
            ExhaustSensor => FormatTemperature(intake + ExhaustDegreesAboveIntake),
            OpticsSensor => FormatTemperature(intake + OpticsDegreesAboveIntake),
            _ => ProjectorErrors.BadParameter,
        };
    }

    private static string FormatTemperature(int celsius)
    {
        var fahrenheit = Math.Round((celsius * 1.8) + 32);
        return FormattableString.Invariant($"{celsius:D4}/{fahrenheit:0000}");
    }
}
