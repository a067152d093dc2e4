using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Planning;

/// <summary>Why something is not done or not known, in a technician's words. A code comes last, in brackets.</summary>
internal static class Reasons
{
    public const string Held = "the device is on hold; release it to go on";

    public const string LeftNetwork =
        "it left the network after the power-off; if it still has mains power, set its standby mode to keep the "
        + "network on, which is often Normal in place of Eco";

    private const string VerifyAdvice = "check the model in the device list, and run 'fleetctl verify'";

    private const string NoSignalCause = "there is no signal";

    public static string PowerChanging(Value power) => power == Value.Warming ? "warming up" : "cooling down";

    public static string ChangedAtDevice(Value actual) => $"changed at the device to {actual}";

    /// <summary>For a setting, which waits until the obstacle is gone.</summary>
    public static string Obstacle(string obstacle, WireCommand command, ObservedState observed) =>
        obstacle switch
        {
            Names.Power => ScreenWords.WaitingForPower,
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
        if (failure.Kind == RefusalKind.Fault)
        {
            return Failure(failure.Code, observed);
        }

        if (failure.Kind == RefusalKind.NotUnderstood)
        {
            return $"its answer is not understood; {VerifyAdvice} ({CodeOf(failure)})";
        }

        var causes = PossibleCauses(command, observed);
        if (!causes.Contains(NoSignalCause))
        {
            return RefusedForNow(command, failure.Code, observed);
        }

        causes.Remove(NoSignalCause);
        var needs = NeedsClause(command, observed);
        var otherCauses = CausesClause("it could also be", causes);
        return $"{WaitingForSignal(observed)}{needs}{otherCauses}{DiagnosisClause(observed)} ({failure.Code})";
    }

    public static string RefusedForNow(WireCommand command, string code, ObservedState observed)
    {
        var needs = NeedsClause(command, observed);
        var opening = command.Acceptability.Needs is null ? "it could be" : "it could also be";
        var causes = CausesClause(opening, PossibleCauses(command, observed));
        var known = $"{DiagnosisClause(observed)}{needs}{causes}";
        var explanation = known.Length == 0 ? "; look for a message on the device or its picture" : known;
        return $"refused for now{explanation} ({code})";
    }

    public static string Failure(string code, ObservedState observed) =>
        $"it says that it has failed{DiagnosisClause(observed)}; check its status lights ({code})";

    public static string NoGoodAnswer(string name, FailedAttempt failure, ObservedState observed)
    {
        if (failure.Kind == RefusalKind.Fault)
        {
            return Failure(failure.Code, observed);
        }

        var advice =
            failure.Kind == RefusalKind.NotNow ? "check its status lights and its security lock" : VerifyAdvice;
        return $"it gives no usable answer about its {name}{DiagnosisClause(observed)}; {advice} ({CodeOf(failure)})";
    }

    public static string NotReadBack(FailedAttempt failure, ObservedState observed) =>
        $"accepted, but the device will not read it back{DiagnosisClause(observed)}; "
        + $"check it by eye ({CodeOf(failure)})";

    public static string UnknownReading(FailedAttempt failure) =>
        failure.Kind == RefusalKind.Fault
            ? $"the device reports a failure ({failure.Code})"
            : $"the answer is not understood ({CodeOf(failure)})";

    public static string QueryStopped(string name) =>
        $"no longer asked, as the device falls silent each time; put {name} in its 'skip' column";

    public static string Rejection(Parameter setting, Value wanted, FailedAttempt failure)
    {
        if (failure.Kind == RefusalKind.Unsupported)
        {
            return $"this unit does not have {setting.Name}; take it out of the scene, or unset it ({failure.Code})";
        }

        var advice = setting.LimitNote ?? "choose another value";
        return $"the device did not take {wanted}: {advice} ({failure.Code})";
    }

    private static string CodeOf(FailedAttempt failure) =>
        failure.Kind == RefusalKind.NotUnderstood ? Wording.Quote(failure.Code) : failure.Code;

    private static string DiagnosisClause(ObservedState observed) =>
        observed.ValueOf(Names.Diagnosis) is { } diagnosis && diagnosis.Text != Names.NoFault
            ? $"; it reports {diagnosis}"
            : "";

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
