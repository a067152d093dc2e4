using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.PjLink;

/// <summary>The commands of Class 1 and Class 2, by their header and name.</summary>
internal static class PjLinkCommands
{
    public const string Power = "%1POWR";
    public const string ErrorStatus = "%1ERST";

    private const string Class2Header = "%2";
    private const string Class = "%1CLSS";
    private const string Query = "?";
    private const string Off = "0";
    private const string On = "1";
    private const string Cooling = "2";
    private const string WarmingUp = "3";

    // The first digit of an AVMT parameter. The second is 0 for off or 1 for on.
    private const char VideoMute = '1';
    private const char AudioMute = '2';
    private const char VideoAndAudioMute = '3';

    private static readonly string InputList = string.Join(' ', PjLinkValues.Inputs.Select(input => input.Code));

    /// <returns>What follows the equals sign in the response.</returns>
    public static string Run(PjLinkValues values, string deviceName, string command, string parameter)
    {
        if (values.Faults.Has(Fault.Failure))
        {
            return PjLinkResults.Failure;
        }

        var lacksClassQuery = values.Faults.Has(Fault.BareErrors);
        if (command == Class && lacksClassQuery)
        {
            return PjLinkResults.Unsupported;
        }

        if (command.StartsWith(Class2Header, StringComparison.Ordinal) && (lacksClassQuery || values.Is("class", "1")))
        {
            return PjLinkResults.Unsupported;
        }

        if (command == Power)
        {
            return parameter == Query ? ReadPower(values) : SwitchPower(values, parameter);
        }

        if (parameter.StartsWith('?') && values.RefusesQueries)
        {
            return PjLinkResults.NotNow;
        }

        if (NeedsPowerOn(command) && values.Lamp.Phase != LampPhase.On)
        {
            return PjLinkResults.NotNow;
        }

        return command switch
        {
            "%1INPT" or "%2INPT" => ReadOrWrite(values, "input", parameter),
            "%2FREZ" => ReadOrWrite(values, "freeze", parameter),
            "%1AVMT" => parameter == Query ? ReadMute(values) : WriteMute(values, parameter),
            "%2INNM" => ReadInputName(parameter),
            "%2SVOL" or "%2MVOL" => StepVolume(parameter),
            _ => RunReadOnly(values, deviceName, command, parameter),
        };
    }

    public static string ReadPower(PjLinkValues values) =>
        values.ReportedPhase switch
        {
            LampPhase.Off => Off,
            LampPhase.On => On,
            LampPhase.Cooling => Cooling,
            _ => WarmingUp,
        };

    private static bool NeedsPowerOn(string command) =>
        command is "%1INPT" or "%2INPT" or "%1AVMT" or "%2FREZ" or "%2IRES";

    private static string RunReadOnly(PjLinkValues values, string deviceName, string command, string parameter)
    {
        if (Read(values, deviceName, command) is not { } value)
        {
            return PjLinkResults.Unsupported;
        }

        if (parameter != Query)
        {
            return PjLinkResults.BadParameter;
        }

        return values.Faults.Has(Fault.Placeholders) ? ToPlaceholder(command, value) : value;
    }

    private static string ToPlaceholder(string command, string value) =>
        command switch
        {
            "%2SNUM" => "--------",
            "%1LAMP" or "%2FILT" => "-",
            "%1NAME" or "%2SVER" => "",
            _ => value,
        };

    private static string? Read(PjLinkValues values, string deviceName, string command) =>
        command switch
        {
            ErrorStatus => values.GetCode("diagnosis"),
            "%1LAMP" => ReadLamp(values),
            "%1INST" or "%2INST" => InputList,
            "%1NAME" => deviceName,
            "%1INF1" => "FleetControl",
            "%1INF2" => "Simulated Projector",
            "%1INFO" => "",
            Class => values.GetCode("class"),
            "%2SNUM" => values.GetCode("serial-number"),
            "%2SVER" => "1.00",
            "%2IRES" => values.HasSignal ? "1024x768" : "-",
            "%2RRES" => "1920x1200",
            "%2FILT" => values.GetCode("filter-hours"),
            "%2RLMP" => "Lamp-1",
            "%2RFIL" => "Filter-1",
            _ => null,
        };

    private static string? ReadLamp(PjLinkValues values)
    {
        if (values.Faults.Has(Fault.NoLamp))
        {
            return null;
        }

        var hours = values.GetCode("lamp-hours");
        if (values.Faults.Has(Fault.LampWithoutFlag))
        {
            return hours;
        }

        var litFlag = values.Lamp.IsLit ? On : Off;
        return $"{hours} {litFlag}";
    }

    private static string ReadInputName(string parameter)
    {
        foreach (var input in PjLinkValues.Inputs)
        {
            if (parameter == Query + input.Code)
            {
                return input.Label;
            }
        }

        return PjLinkResults.BadParameter;
    }

    // 0 is a step down and 1 a step up. The volume cannot be read, so it is not kept.
    private static string StepVolume(string parameter) =>
        parameter is "0" or "1" ? PjLinkResults.Ok : PjLinkResults.BadParameter;

    private static string SwitchPower(PjLinkValues values, string parameter) =>
        parameter switch
        {
            On => PowerOn(values),
            Off => PowerOff(values),
            _ => PjLinkResults.BadParameter,
        };

    private static string PowerOn(PjLinkValues values)
    {
        var phase = values.Lamp.Phase;
        if (phase == LampPhase.Cooling)
        {
            return PjLinkResults.NotNow;
        }

        if (phase == LampPhase.Off)
        {
            values.SwitchLamp(LampPhase.Warming);
        }

        return PjLinkResults.Ok;
    }

    private static string PowerOff(PjLinkValues values)
    {
        var phase = values.Lamp.Phase;
        if (phase == LampPhase.Warming)
        {
            return PjLinkResults.NotNow;
        }

        if (phase == LampPhase.On)
        {
            values.SwitchLamp(LampPhase.Cooling);
        }

        return PjLinkResults.Ok;
    }

    private static string ReadOrWrite(PjLinkValues values, string name, string parameter)
    {
        if (parameter == Query)
        {
            return values.GetCode(name);
        }

        if (values.Menu[name].Codec.Normalize(parameter) is not { } code)
        {
            return PjLinkResults.BadParameter;
        }

        values.SetCode(name, code);
        return PjLinkResults.Ok;
    }

    private static string ReadMute(PjLinkValues values)
    {
        var isVideoMuted = values.Is("shutter", "closed");
        var isAudioMuted = values.Is("audio-mute", "on");
        return (isVideoMuted, isAudioMuted) switch
        {
            (true, true) => VideoAndAudioMute + On,
            (true, false) => VideoMute + On,
            (false, true) => AudioMute + On,
            (false, false) => VideoAndAudioMute + Off,
        };
    }

    private static string WriteMute(PjLinkValues values, string parameter)
    {
        if (parameter is not [VideoMute or AudioMute or VideoAndAudioMute, '0' or '1'])
        {
            return PjLinkResults.BadParameter;
        }

        var target = parameter[0];
        var code = parameter[1..];
        if (target is VideoMute or VideoAndAudioMute)
        {
            values.SetCode("shutter", code);
        }

        if (target is AudioMute or VideoAndAudioMute)
        {
            values.SetCode("audio-mute", code);
        }

        return PjLinkResults.Ok;
    }
}
