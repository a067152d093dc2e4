using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.BenQ;

/// <summary>What a BenQ projector does with each key. Texts are in upper case, without the star and the hash.</summary>
internal static class BenQCommands
{
    public const string Ask = "?";
    public const string IllegalFormat = "Illegal format";

    private const string Unsupported = "Unsupported item";
    private const string Blocked = "Block item";
    private const string ModelName = "SIM700";
    private const string Dashes = "----";

    public static bool IsRefusal(string answer) =>
        answer is IllegalFormat or Unsupported || answer.EndsWith(Blocked, StringComparison.Ordinal);

    public static string Run(BenQValues values, string key, string value) =>
        key switch
        {
            "POW" => value == Ask ? ReadPower(values) : SwitchPower(values, value),
            "SOUR" => RunSetting(values, key, "input", value),
            "BLANK" => RunSetting(values, key, "shutter", value),
            "MUTE" => RunSetting(values, key, "audio-mute", value),
            "FREEZE" => RunSetting(values, key, "freeze", value),
            "LTIM" => RunReading(values, key, values.GetCode("lamp-hours"), value),
            "LTIM2" => RunReading(values, key, values.GetCode("lamp-2-hours"), value),
            "MACADDR" => RunReading(values, key, values.GetCode("serial-number"), value),
            "MODELNAME" => values.Lamp.Phase == LampPhase.On ? RunReading(values, key, ModelName, value) : Blocked,
            _ => Unsupported,
        };

    private static string ReadPower(BenQValues values) =>
        values.ReportedPhase switch
        {
            LampPhase.Off => "POW=OFF",
            LampPhase.Cooling => $"POW={Blocked}",
            _ => "POW=ON",
        };

    private static string SwitchPower(BenQValues values, string value)
    {
        if (value is not ("ON" or "OFF"))
        {
            return IllegalFormat;
        }

        if (values.Lamp.Phase is LampPhase.Warming or LampPhase.Cooling)
        {
            return Blocked;
        }

        var turnsOn = value == "ON";
        if (turnsOn != values.Lamp.IsLit)
        {
            values.SwitchLamp(turnsOn ? LampPhase.Warming : LampPhase.Cooling);
        }

        return $"POW={value}";
    }

    private static string RunSetting(BenQValues values, string key, string setting, string value)
    {
        if (values.Lamp.Phase != LampPhase.On)
        {
            return Blocked;
        }

        if (value == Ask)
        {
            return $"{key}={values.GetCode(setting)}";
        }

        if (values.Menu[setting].Codec.Normalize(value) is not { } code)
        {
            return setting == "input" ? Unsupported : IllegalFormat;
        }

        values.SetCode(setting, code);
        return $"{key}={code}";
    }

    private static string RunReading(BenQValues values, string key, string reading, string value)
    {
        if (value != Ask)
        {
            return IllegalFormat;
        }

        if (values.RefusesQueries)
        {
            return Blocked;
        }

        return $"{key}={(values.Faults.Has(Fault.Placeholders) ? Dashes : reading)}";
    }
}
