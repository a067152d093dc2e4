using FleetControl.Simulator.Lamps;

namespace FleetControl.Simulator.PjLink;

/// <summary>The commands of Class 1 and Class 2, by their header and name.</summary>
internal static class PjLinkCommands
{
    public const string Power = "%1POWR";

    private static readonly string InputList = string.Join(' ', PjLinkState.Inputs.Select(input => input.Code));

    public static string Run(PjLinkState state, string id, string command, string parameter) =>
        command switch
        {
            ['%', '2', ..] when state.Is("class", "1") => Results.Unsupported,
            Power => parameter == "?" ? ReadPower(state) : SwitchPower(state, parameter),
            _ when parameter is ['?', ..] && state.RefusesQueries => Results.NotNow,
            "%1INPT" or "%2INPT" or "%1AVMT" or "%2FREZ" or "%2IRES" when state.Lamp.Phase != LampPhase.On =>
                Results.NotNow,
            "%1INPT" or "%2INPT" => Stored(state, "input", parameter),
            "%2FREZ" => Stored(state, "freeze", parameter),
            "%1AVMT" => parameter == "?" ? ReadMute(state) : Mute(state, parameter),
            "%2INNM" => PjLinkState.Inputs.FirstOrDefault(input => parameter == $"?{input.Code}").Label
                ?? Results.BadParameter,
            "%2SVOL" or "%2MVOL" => parameter is "0" or "1" ? Results.Ok : Results.BadParameter,
            _ => Read(state, id, command) is not { } value ? Results.Unsupported
            : parameter == "?" ? value
            : Results.BadParameter,
        };

    public static string ReadPower(PjLinkState state) =>
        state.ReportedPhase switch
        {
            LampPhase.Off => "0",
            LampPhase.On => "1",
            LampPhase.Cooling => "2",
            _ => "3",
        };

    private static string? Read(PjLinkState state, string id, string command) =>
        command switch
        {
            "%1ERST" => state.CodeOf("diagnosis"),
            "%1LAMP" when state.Faults.Has(Fault.NoLamp) => null,
            "%1LAMP" when state.Faults.Has(Fault.LampWithoutFlag) => state.CodeOf("lamp-hours"),
            "%1LAMP" => $"{state.CodeOf("lamp-hours")} {(state.Lamp.IsLit ? '1' : '0')}",
            "%1INST" or "%2INST" => InputList,
            "%1NAME" => id,
            "%1INF1" => "FleetControl",
            "%1INF2" => "Simulated Projector",
            "%1INFO" => "",
            "%1CLSS" => state.CodeOf("class"),
            "%2SNUM" => "Sim0001",
            "%2SVER" => "1.00",
            "%2IRES" => state.HasSignal ? "1024x768" : "-",
            "%2RRES" => "1920x1200",
            "%2FILT" => state.CodeOf("filter-hours"),
            "%2RLMP" => "Lamp-1",
            "%2RFIL" => "Filter-1",
            _ => null,
        };

    private static string SwitchPower(PjLinkState state, string parameter)
    {
        switch (parameter, state.Lamp.Phase)
        {
            case (not ("0" or "1"), _):
                return Results.BadParameter;
            case ("1", LampPhase.Cooling) or ("0", LampPhase.Warming):
                return Results.NotNow;
            case ("1", LampPhase.Off):
                state.SwitchLamp(LampPhase.Warming);
                break;
            case ("0", LampPhase.On):
                state.SwitchLamp(LampPhase.Cooling);
                break;
        }

        return Results.Ok;
    }

    private static string Stored(PjLinkState state, string name, string parameter)
    {
        if (state.Menu[name].Parameter.Normalise(parameter) is not { } code)
        {
            return parameter == "?" ? state.CodeOf(name) : Results.BadParameter;
        }

        state.Store(name, code);
        return Results.Ok;
    }

    private static string ReadMute(PjLinkState state) =>
        (state.Is("shutter", "closed"), state.Is("audio-mute", "on")) switch
        {
            (true, true) => "31",
            (true, false) => "11",
            (false, true) => "21",
            _ => "30",
        };

    private static string Mute(PjLinkState state, string parameter)
    {
        if (parameter is not ['1' or '2' or '3', '0' or '1'])
        {
            return Results.BadParameter;
        }

        if (parameter[0] != '2')
        {
            state.Store("shutter", parameter[1..]);
        }

        if (parameter[0] != '1')
        {
            state.Store("audio-mute", parameter[1..]);
        }

        return Results.Ok;
    }
}
