using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Planning;

/// <summary>Why a setting is not there, in a technician's words.</summary>
internal static class Reasons
{
    public const string Held = "the device is on hold; release it to go on";

    private const string NoSignalSuspect = "there is no signal";

    public static string Shifting(Value power) => power == Value.Warming ? "warming up" : "cooling down";

    /// <summary>For a setting, which waits until the obstacle is gone.</summary>
    public static string Obstacle(string name, WireCommand command, ObservedState observed) =>
        name switch
        {
            Names.Power => "waiting for power to be on",
            Names.Signal => NoSignal(observed),
            Names.Shutter => "waiting for the shutter to be open",
            Names.Freeze => "waiting for freeze to be off",
            Names.TestPattern => "waiting for the test pattern to be off",
            _ =>
                $"needs input {Wording.OneOf(command.Acceptability.Inputs.Select(input => input.Text))}, and the device is on {observed.ValueOf(Names.Input)}",
        };

    /// <summary>For an action, which does not wait.</summary>
    public static string Unmet(string name, WireCommand command, ObservedState observed) =>
        name == Names.Input
            ? Obstacle(name, command, observed)
            : $"not possible while {name} is {observed.ValueOf(name)}";

    /// <summary>A refusal that nothing known explains is put down to the conditions that cannot be asked about.</summary>
    public static string Refusal(WireCommand command, FailedAttempt setback, ObservedState observed)
    {
        var suspects = Suspects(command, observed);
        return suspects.Remove(NoSignalSuspect)
            ? $"{NoSignal(observed)} (refused with {setback.Code}{Needs(command, observed)}{Doubts("it could also be", suspects)})"
            : Declined(command, setback.Code, observed);
    }

    public static string Declined(WireCommand command, string code, ObservedState observed) =>
        $"refused for now ({code}){Needs(command, observed)}{Doubts(command.Acceptability.Needs is null ? "it could be" : "it could also be", Suspects(command, observed))}";

    public static string Rejection(Parameter setting, Value wanted, FailedAttempt setback) =>
        setback.Kind == RefusalKind.Unsupported
            ? $"this unit does not have {setting.Name} ({setback.Code})"
            : $"the device did not take {wanted} ({setback.Code}){(setting.Limit is null ? "" : $": {setting.Limit}")}";

    private static string NoSignal(ObservedState observed) =>
        observed.ValueOf(Names.Input) is { } input ? $"waiting for a signal on {input}" : "waiting for a signal";

    private static string Needs(WireCommand command, ObservedState observed) =>
        command.Acceptability.Needs is { } needs
            ? $"; {(observed.ValueOf(Names.Input) is { } input ? $"the input is {input}, and " : "")}it needs {needs}"
            : "";

    private static string Doubts(string opening, List<string> suspects) =>
        suspects.Count == 0 ? "" : $"; {opening} that {Wording.OneOf(suspects)}";

    private static List<string> Suspects(WireCommand command, ObservedState observed) =>
        [
            .. command
                .Acceptability.Refused.Where(condition =>
                    Acceptability.ShownBy(condition) is not { } name || observed.ValueOf(name) is null
                )
                .Select(Suspect),
        ];

    private static string Suspect(Condition condition) =>
        condition switch
        {
            Condition.Security => "the security lock is on",
            Condition.Remote => "the wired remote terminal is in control",
            Condition.Standby => "it is in standby",
            Condition.Shutter => "the shutter is closed",
            Condition.Freeze => "the picture is frozen",
            Condition.TestPattern => "a test pattern is showing",
            _ => NoSignalSuspect,
        };
}
