using System.Collections.Frozen;
using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.Epson;

/// <summary>The commands of ESC/VP21, and the states in which each is taken.</summary>
internal static class EpsonCommands
{
    public const string Power = "PWR";
    public const string LampHours = "LAMP";

    private const string Key = "KEY";
    private const string Error = "ERR";
    private const string SourceList = "10 Computer 30 HDMI 52 USB 53 LAN 60 SDI 80 HDBaseT A0 DVI-D B0 BNC";

    private static readonly FrozenDictionary<string, string> ReadableSettings = new Dictionary<string, string>
    {
        ["SOURCE"] = "input",
        ["MUTE"] = "shutter",
        ["FREEZE"] = "freeze",
        ["BRIGHT"] = "brightness",
        ["CONTRAST"] = "contrast",
        ["VKEYSTONE"] = "keystone-v",
        ["HKEYSTONE"] = "keystone-h",
    }.ToFrozenDictionary();

    private static readonly FrozenDictionary<string, string> Settings = new Dictionary<string, string>(ReadableSettings)
    {
        ["LUMINANCE"] = "light-mode",
        ["LUMLEVEL"] = "light-level",
        ["POPLP"] = "lens-memory",
    }.ToFrozenDictionary();

    public static bool IsSetCommand(string name) => name is Power or Key || Settings.ContainsKey(name);

    /// <returns>What follows the equals sign, or null for a refusal.</returns>
    public static string? Read(EpsonValues values, string name)
    {
        if (name == Power)
        {
            return ReadPower(values);
        }

        var isAnsweredInStandby = name == LampHours || (name == Error && values.HasFailed);
        if (values.RefusesQueries || !(IsRunning(values) || isAnsweredInStandby))
        {
            return null;
        }

        if (ReadableSettings.TryGetValue(name, out var setting))
        {
            return values.GetCode(setting);
        }

        var hasPlaceholders = values.Faults.Has(Fault.Placeholders);
        return name switch
        {
            LampHours when values.Faults.Has(Fault.NoLamp) => null,
            LampHours or "ONTIME" or "SNO" when hasPlaceholders => "----",
            LampHours => values.GetCode("lamp-hours"),
            "ONTIME" => values.GetCode("unit-hours"),
            "SNO" => values.GetCode("serial-number"),
            "SIGNAL" => values.HasSignal ? "01" : "00",
            "SOURCELIST" => SourceList,
            Error => values.GetCode("diagnosis"),
            _ => null,
        };
    }

    /// <returns>False for a refusal.</returns>
    public static bool TryWrite(EpsonValues values, string name, string argument)
    {
        if (name == Power)
        {
            return TrySwitchPower(values, argument);
        }

        if (!IsRunning(values))
        {
            return false;
        }

        if (name == Key)
        {
            return TryPressKey(values, argument);
        }

        if (!Settings.TryGetValue(name, out var setting) || values.Menu[setting].Codec.Normalize(argument) is null)
        {
            return false;
        }

        values.SetCode(setting, argument);
        return true;
    }

    /// <summary>What follows <c>IMEVENT=</c>. Its states are numbered unlike those of the power query.</summary>
    public static string DescribeState(EpsonValues values)
    {
        var state = values.ReportedPhase switch
        {
            _ when values.HasFailed => "FF",
            LampPhase.Off => "01",
            LampPhase.Warming => "02",
            LampPhase.On => "03",
            _ => "04",
        };
        var warnings = values.HasSignal ? "00000000" : "00000002";
        var alarms = values.Faults.Has(Fault.Overheat) ? "00000020" : "00000000";
        return $"0001 {state} {warnings} {alarms} T1 F1";
    }

    private static bool IsRunning(EpsonValues values) => values.Lamp.Phase == LampPhase.On && !values.HasFailed;

    private static string ReadPower(EpsonValues values) =>
        values.ReportedPhase switch
        {
            _ when values.HasFailed => "05",
            LampPhase.On => "01",
            LampPhase.Warming => "02",
            LampPhase.Cooling => "03",
            _ => "04",
        };

    private static bool TrySwitchPower(EpsonValues values, string argument)
    {
        switch (argument, values.Lamp.Phase)
        {
            case var _ when values.HasFailed:
                return false;
            case ("ON", LampPhase.Off):
                values.SwitchLamp(LampPhase.Warming);
                return true;
            case ("OFF", LampPhase.On):
                values.SwitchLamp(LampPhase.Cooling);
                return true;
            case ("ON", LampPhase.On or LampPhase.Warming):
            case ("OFF", LampPhase.Off or LampPhase.Cooling):
                return true;
            default:
                return false;
        }
    }

    private static bool TryPressKey(EpsonValues values, string key)
    {
        switch (key)
        {
            case "4B":
                Toggle(values, "test-pattern", "on", "off");
                return true;
            case "47":
                Toggle(values, "freeze", "on", "off");
                return true;
            case "3E":
                Toggle(values, "shutter", "closed", "open");
                return true;
            case "3D":
                values.Reset("test-pattern");
                return true;
            default:
                return false;
        }
    }

    private static void Toggle(EpsonValues values, string name, string first, string second) =>
        values[name] = values.Is(name, first) ? second : first;
}
