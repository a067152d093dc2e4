using System.Collections.Frozen;
using FleetControl.Simulator.Lamps;
using FleetControl.Simulator.Menus;

namespace FleetControl.Simulator.Sony;

/// <summary>The commands of ADCP, and the states in which each is taken.</summary>
internal static class AdcpCommands
{
    public const string Query = "?";
    public const string PowerStatus = "power_status";
    public const string Timer = "timer";

    private const string Power = "power";

    private static readonly FrozenDictionary<string, string> Settings = new Dictionary<string, string>
    {
        ["input"] = "input",
        ["blank"] = "shutter",
        ["freeze"] = "freeze",
        ["contrast"] = "contrast",
        ["brightness"] = "brightness",
        ["light_output_val"] = "light-level",
    }.ToFrozenDictionary();

    public static bool IsSetCommand(string name) => name == Power || Settings.ContainsKey(name);

    /// <returns>The reply, without its line end.</returns>
    public static string Run(SonyValues values, string name, string argument)
    {
        if (values.Faults.Has(Fault.Failure))
        {
            return AdcpResults.Internal;
        }

        if (argument == Query && name != PowerStatus && values.RefusesQueries)
        {
            return AdcpResults.Inactive;
        }

        if (name == Power)
        {
            return SwitchPower(values, argument);
        }

        if (Settings.TryGetValue(name, out var setting))
        {
            return argument == Query ? ReadSetting(values, setting) : WriteSetting(values, setting, argument);
        }

        if (ReadStatus(values, name) is not { } status)
        {
            return AdcpResults.UnknownCommand;
        }

        return argument == Query ? status : AdcpResults.BadForm;
    }

    private static string Quote(string text) => $"\"{text}\"";

    private static bool IsNumber(SonyValues values, string setting) => values.Menu[setting].Codec is NumberCodec;

    private static bool IsActive(SonyValues values, string setting)
    {
        var isPictureSetting = setting is "contrast" or "brightness";
        return values.Lamp.Phase == LampPhase.On && (values.HasSignal || !isPictureSetting);
    }

    private static string ReadSetting(SonyValues values, string setting)
    {
        if (setting != "input" && !IsActive(values, setting))
        {
            return AdcpResults.Inactive;
        }

        var code = values.GetCode(setting);
        return IsNumber(values, setting) ? code : Quote(code);
    }

    private static string WriteSetting(SonyValues values, string setting, string argument)
    {
        var isNumber = IsNumber(values, setting);
        var hasRightForm = isNumber ? InvariantNumber.TryParse(argument, out _) : argument is ['"', .., '"'];
        if (!hasRightForm)
        {
            return AdcpResults.BadForm;
        }

        if (values.Menu[setting].Codec.Normalize(argument.Trim('"')) is not { } code)
        {
            return isNumber ? AdcpResults.BadValue : AdcpResults.BadForm;
        }

        if (!IsActive(values, setting))
        {
            return AdcpResults.Inactive;
        }

        values.SetCode(setting, code);
        return AdcpResults.Ok;
    }

    private static string SwitchPower(SonyValues values, string argument)
    {
        switch (argument, values.Lamp.Phase)
        {
            case (Query, _):
                return AdcpResults.UnknownCommand;
            case ("\"on\"", LampPhase.Off):
                values.StartUp();
                return AdcpResults.Ok;
            case ("\"off\"", LampPhase.On):
                values.ShutDown();
                return AdcpResults.Ok;
            case ("\"on\"", LampPhase.Cooling):
            case ("\"off\"", LampPhase.Warming):
                return AdcpResults.Inactive;
            case ("\"on\"" or "\"off\"", _):
                return AdcpResults.Ok;
            default:
                return AdcpResults.BadForm;
        }
    }

    private static string? ReadStatus(SonyValues values, string name) =>
        name switch
        {
            "serialnum" or "signal" when values.Faults.Has(Fault.Placeholders) => Quote("----"),
            Timer when values.Faults.Has(Fault.NoLamp) => null,
            PowerStatus => Quote(values.PowerStatus),
            Timer => ReadTimer(values),
            "error" => $"[{Quote(values.GetCode("diagnosis"))}]",
            "warning" => $"[{Quote(values.GetCode("warning"))}]",
            "signal" => Quote(HasUsableSignal(values) ? "1920x1080/60p" : "Invalid"),
            "temperature" => $$"""[{"intake_air":{{values.GetCode("temperature")}}}]""",
            "modelname" => Quote("VPL-SIM"),
            "serialnum" => Quote(values.GetCode("serial-number")),
            "version" => """[{"main":"2.000"}]""",
            "mac_address" => Quote("02-00-00-00-00-01"),
            _ => null,
        };

    // The last format is still reported while the projector cools.
    private static bool HasUsableSignal(SonyValues values) =>
        values.HasSignal && values.Lamp.Phase is LampPhase.On or LampPhase.Cooling;

    private static string ReadTimer(SonyValues values)
    {
        var operation = values.GetCode("unit-hours");
        var light = values.GetCode("lamp-hours");
        return $$"""[{"operation":{{operation}}},{"light_src":{{light}}},{"prev_light_src":2058}]""";
    }
}
