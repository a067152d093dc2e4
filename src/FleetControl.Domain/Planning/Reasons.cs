using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Planning;

/// <summary>Why a setting is not applied or an action not done, in a technician's words.</summary>
internal static class Reasons
{
    public const string Held = "the device is on hold; release it to go on";

    private const string NoSignalCause = "there is no signal";

    public static string PowerChanging(Value power) => power == Value.Warming ? "warming up" : "cooling down";

    public static string ChangedAtDevice(Value actual) => $"changed at the device to {actual}";

    /// <summary>For a setting, which waits until the obstacle is gone.</summary>
    public static string Obstacle(string obstacle, WireCommand command, ObservedState observed) =>
        obstacle switch
        {
            Names.Power => "waiting for power to be on",
            Names.Signal => WaitingForSignal(observed),
            Names.Shutter => "waiting for the shutter to be open",
            Names.Freeze => "waiting for freeze to be off",
            Names.TestPattern => "waiting for the test pattern to be off",
            _ => WrongInput(command, observed),
        };

    /// <summary>For an action, which does not wait.</summary>
    public static string ObstacleToAction(string obstacle, WireCommand command, ObservedState observed) =>
        obstacle == Names.Input
            ? WrongInput(command, observed)
            : $"not possible while {obstacle} is {observed.ValueOf(obstacle)}";

    /// <summary>
    /// For a setting. A refusal that nothing known explains is put down to the conditions that cannot be asked about,
    /// and to a missing signal above all.
    /// </summary>
    public static string Refusal(WireCommand command, FailedAttempt failure, ObservedState observed)
    {
        var causes = PossibleCauses(command, observed);
        if (!causes.Contains(NoSignalCause))
        {
            return RefusedForNow(command, failure.Code, observed);
        }

        causes.Remove(NoSignalCause);
        var needs = NeedsClause(command, observed);
        var otherCauses = CausesClause("it could also be", causes);
        return $"{WaitingForSignal(observed)} (refused with {failure.Code}{needs}{otherCauses})";
    }

    public static string RefusedForNow(WireCommand command, string code, ObservedState observed)
    {
        var needs = NeedsClause(command, observed);
        var opening = command.Acceptability.Needs is null ? "it could be" : "it could also be";
        var causes = CausesClause(opening, PossibleCauses(command, observed));
        return $"refused for now ({code}){needs}{causes}";
    }

    public static string Rejection(Parameter setting, Value wanted, FailedAttempt failure)
    {
        if (failure.Kind == RefusalKind.Unsupported)
        {
            return $"this unit does not have {setting.Name} ({failure.Code})";
        }

        var reason = $"the device did not take {wanted} ({failure.Code})";
        return setting.LimitNote is null ? reason : $"{reason}: {setting.LimitNote}";
    }

    private static string WrongInput(WireCommand command, ObservedState observed)
    {
        var inputs = Wording.OneOf(command.Acceptability.Inputs.Select(input => input.Text));
        return $"needs input {inputs}, and the device is on {observed.ValueOf(Names.Input)}";
    }

    private static string WaitingForSignal(ObservedState observed) =>
        observed.ValueOf(Names.Input) is { } input ? $"waiting for a signal on {input}" : "waiting for a signal";

    private static string NeedsClause(WireCommand command, ObservedState observed)
    {
        if (command.Acceptability.Needs is not { } needs)
        {
            return "";
        }

        return observed.ValueOf(Names.Input) is { } input
            ? $"; the input is {input}, and it needs {needs}"
            : $"; it needs {needs}";
    }

    private static string CausesClause(string opening, List<string> causes) =>
        causes.Count == 0 ? "" : $"; {opening} that {Wording.OneOf(causes)}";

    /// <summary>The conditions under which the command is refused, and that no known value rules out.</summary>
    private static List<string> PossibleCauses(WireCommand command, ObservedState observed)
    {
        var causes = new List<string>();
        foreach (var condition in command.Acceptability.Refused)
        {
            var isKnown = Acceptability.ShownBy(condition) is { } name && observed.ValueOf(name) is not null;
            if (!isKnown)
            {
                causes.Add(Describe(condition));
            }
        }

        return causes;
    }

    private static string Describe(Condition condition) =>
        condition switch
        {
            Condition.Security => "the security lock is on",
            Condition.Remote => "the wired remote terminal is in control",
            Condition.Standby => "it is in standby",
            Condition.Shutter => "the shutter is closed",
            Condition.Freeze => "the picture is frozen",
            Condition.TestPattern => "a test pattern is showing",
            _ => NoSignalCause,
        };
}
