using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.Optoma;

/// <summary>What an Optoma projector does with a command's number and value.</summary>
internal static class OptomaCommands
{
    public const string Passed = "P";
    public const string Failed = "F";

    private const string PowerNumber = "00";
    private const string OverheatedCelsius = "78";
    private const string Dashes = "----";

    private static readonly Dictionary<string, string> SettingsByNumber = new()
    {
        ["02"] = "shutter",
        ["04"] = "freeze",
        ["12"] = "input",
        ["195"] = "test-pattern",
    };

    public static bool IsWrite(string command) =>
        command.Split(' ') is [var number, _] && (number == PowerNumber || SettingsByNumber.ContainsKey(number));

    /// <returns>Whether it was done.</returns>
    public static bool Write(OptomaValues values, string command)
    {
        var words = command.Split(' ');
        if (words[0] == PowerNumber)
        {
            return SwitchPower(values, words[1]);
        }

        // No manual says what standby refuses. This refuses all but power, so that a controller counts on nothing.
        var setting = SettingsByNumber[words[0]];
        if (values.Lamp.Phase != LampPhase.On || values.Menu[setting].Codec.Normalize(words[1]) is not { } code)
        {
            return false;
        }

        values.SetCode(setting, code);
        return true;
    }

    /// <returns>Null if the query fails.</returns>
    public static string? Read(OptomaValues values, string command)
    {
        var isOn = values.Lamp.Phase == LampPhase.On;
        return command switch
        {
            "124 1" => values.ReportedPhase is LampPhase.On or LampPhase.Warming ? "1" : "0",
            _ when values.RefusesQueries => null,
            "121 1" when isOn => values.InputReadCode,
            "355 1" when isOn => values.GetCode("shutter"),
            "150 18" or "353 1" when values.Faults.Has(Fault.Placeholders) => Dashes,
            "150 18" when isOn => values.Faults.Has(Fault.Overheat) ? OverheatedCelsius : values.GetCode("temperature"),
            "108 1" => values.GetCode("lamp-hours"),
            "122 1" => "C01",
            "151 1" => "SIM500",
            "353 1" => values.GetCode("serial-number"),
            _ => null,
        };
    }

    private static bool SwitchPower(OptomaValues values, string value)
    {
        if (value is not ("0" or "1" or "2") || values.Lamp.Phase is LampPhase.Warming or LampPhase.Cooling)
        {
            return false;
        }

        var turnsOn = value == "1";
        if (turnsOn != values.Lamp.IsLit)
        {
            values.SwitchLamp(turnsOn ? LampPhase.Warming : LampPhase.Cooling);
        }

        return true;
    }
}
