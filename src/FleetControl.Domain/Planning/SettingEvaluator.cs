using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>Where one setting stands on its own, before the others are considered.</summary>
/// <param name="Operation">Null when nothing can or need be done for it.</param>
internal sealed record SettingEvaluation(SettingStatus Status, SettingOperation? Operation = null);

/// <summary>Compares one desired value with what is known, and names the next operation that it needs.</summary>
internal readonly struct SettingEvaluator(Profile profile, ObservedState observed)
{
    /// <summary>
    /// Writes of one desired value before giving up: enough to mend side effects, too few to wear the device's memory.
    /// </summary>
    public const int MaxWrites = 3;

    public SettingEvaluation Evaluate(string name, Value wanted)
    {
        if (profile.FindSetting(name) is not { } setting || !setting.Values.Contains(wanted))
        {
            return Rejected($"{profile.Model} cannot set {name} to {wanted}; set another value, or unset it");
        }

        var progress = observed.ProgressOf(name);
        var actual = observed.ValueOf(name);
        if (actual == wanted)
        {
            return EvaluateMatch(setting, wanted, progress);
        }

        if (actual is not null && progress.IsSettled)
        {
            return new SettingEvaluation(
                new SettingStatus(SettingState.Drifted, Reasons.ChangedAtDevice(actual.Value))
            );
        }

        if (name == Names.Power && actual is { } power && PowerTransition.IsUnderWay(power))
        {
            return EvaluateChangingPower(setting, wanted, power, progress);
        }

        if (progress.LastFailure is { IsRejection: true } rejection)
        {
            return Rejected(Reasons.Rejection(setting, wanted, rejection));
        }

        return actual is null ? EvaluateUnknown(setting, wanted, progress) : PlanWrite(setting, wanted, progress);
    }

    private static SettingEvaluation Rejected(string reason) => new(new SettingStatus(SettingState.Rejected, reason));

    /// <summary>Whether the device has no query with which to verify the setting.</summary>
    private bool HasNoQuery(Parameter setting, FailedAttempt? failedRead)
    {
        if (
            setting.Read is null
            || failedRead?.Kind == RefusalKind.Unsupported
            || observed.IsQueryStopped(setting.Name)
        )
        {
            return true;
        }

        if (failedRead?.Kind is RefusalKind.Fault or RefusalKind.NotUnderstood)
        {
            return false;
        }

        // ER401 also means "no such command", so an unconfirmed query that is always refused may well not exist.
        var mayNotExist = !setting.Read.IsConfirmed && !observed.Answered.Contains(setting.Name);
        return mayNotExist && failedRead is { Count: >= ReplyInterpreter.MaxAttempts };
    }

    private SettingEvaluation EvaluateMatch(Parameter setting, Value wanted, SettingProgress progress)
    {
        var isAcknowledged = observed.Acknowledged.ContainsKey(setting.Name);
        var isVerified = !isAcknowledged && !observed.Readings[setting.Name].IsAged;
        if (isVerified)
        {
            return new SettingEvaluation(SettingStatus.Applied);
        }

        var failedRead = observed.FailedReads.GetValueOrDefault(setting.Name);
        if (isAcknowledged && HasNoQuery(setting, failedRead))
        {
            var unverified = new SettingStatus(SettingState.Applied, "acknowledged; the device cannot be asked for it");
            return new SettingEvaluation(unverified);
        }

        if (setting.Read is null)
        {
            return new SettingEvaluation(SettingStatus.Applied);
        }

        var status = failedRead is { Count: > ReplyInterpreter.MaxAttempts }
            ? SettingStatus.Blocked(Reasons.NotReadBack(failedRead, observed))
            : SettingStatus.Pending("reading back");
        return new SettingEvaluation(status, VerifyOperation(setting, wanted, progress));
    }

    private SettingEvaluation EvaluateChangingPower(
        Parameter setting,
        Value wanted,
        Value power,
        SettingProgress progress
    )
    {
        var readAt = observed.Readings[Names.Power].At;
        var isOverdue = observed.PowerTransition is { } transition && readAt >= transition.Deadline;
        var status = isOverdue
            ? SettingStatus.Blocked($"still {power}, which takes longer than this model should")
            : SettingStatus.Pending(Reasons.PowerChanging(power));
        return new SettingEvaluation(status, VerifyOperation(setting, wanted, progress));
    }

    private SettingEvaluation EvaluateUnknown(Parameter setting, Value wanted, SettingProgress progress)
    {
        if (!observed.CanRead(setting))
        {
            return PlanWrite(setting, wanted, progress);
        }

        var failedRead = observed.FailedReads.GetValueOrDefault(setting.Name);
        if (!progress.MayWriteUnread)
        {
            return PlanRead(setting, wanted, progress, failedRead);
        }

        // It was applied, and nothing says that it has changed. Polls go on asking; a blind write would only wear the
        // device.
        if (progress.IsSettled && failedRead is not null)
        {
            var reason = Reasons.Refusal(setting.Write!, failedRead, observed);
            return new SettingEvaluation(SettingStatus.Blocked($"cannot be read back: {reason}"));
        }

        return PlanWrite(setting, wanted, progress);
    }

    private SettingEvaluation PlanRead(
        Parameter setting,
        Value wanted,
        SettingProgress progress,
        FailedAttempt? failedRead
    )
    {
        var notBefore = progress.RetryAt;
        if (failedRead is { HasBackOff: true } && failedRead.RetryAt > notBefore)
        {
            notBefore = failedRead.RetryAt;
        }

        var status = progress.LastFailure is { } failure
            ? StatusAfterFailedWrite(setting, failure)
            : SettingStatus.Pending("reading the device");
        var read = new SettingOperation(setting, wanted, SettingOperationKind.Read, notBefore);
        return new SettingEvaluation(status, read);
    }

    private SettingEvaluation PlanWrite(Parameter setting, Value wanted, SettingProgress progress)
    {
        if (progress is { Writes: >= MaxWrites, LastFailure: { Kind: RefusalKind.NotUnderstood } odd })
        {
            return Rejected(Reasons.Refusal(setting.Write!, odd, observed));
        }

        if (progress.Writes >= MaxWrites)
        {
            return Rejected($"set {MaxWrites} times, and it does not stay at {wanted}");
        }

        var status = progress.LastFailure is { } failure
            ? StatusAfterFailedWrite(setting, failure)
            : SettingStatus.Pending($"setting {setting.Name}");
        var write = new SettingOperation(setting, wanted, SettingOperationKind.Write, progress.RetryAt);
        return new SettingEvaluation(status, write);
    }

    private SettingStatus StatusAfterFailedWrite(Parameter setting, FailedAttempt failure)
    {
        if (failure.IsUnanswered)
        {
            return failure.Count < ReplyInterpreter.MaxAttempts
                ? SettingStatus.Pending("no answer; trying again")
                : SettingStatus.Blocked("the device does not answer this command");
        }

        if (observed.FailedReads.GetValueOrDefault(Names.Power) is { IsRepeatedFault: true } fault)
        {
            return SettingStatus.Blocked(Reasons.Failure(fault.Code, observed));
        }

        if (observed.PowerTransition is { } transition && transition.ExcusesRefusalOf(setting.Name, failure.At))
        {
            return SettingStatus.Pending(Reasons.PowerChanging(transition.InterimPower));
        }

        if (failure is { Count: 1, Kind: RefusalKind.NotUnderstood })
        {
            return SettingStatus.Pending("the answer was not understood; reading back");
        }

        if (failure.Count == 1 && IsBusyWithInput(setting, failure))
        {
            return SettingStatus.Pending("the device is still changing its input");
        }

        return SettingStatus.Blocked(Reasons.Refusal(setting.Write!, failure, observed));
    }

    /// <summary>A command that needs a signal has a likelier reason to be refused on a new input.</summary>
    private bool IsBusyWithInput(Parameter setting, FailedAttempt failure)
    {
        var needsSignal = setting.Write!.Acceptability.Refused.Contains(Condition.NoSignal);
        if (needsSignal || profile.FindSetting(Names.Input) is not { } input)
        {
            return false;
        }

        return failure.At < observed.ProgressOf(Names.Input).WrittenAt + input.SettleTime;
    }

    private SettingOperation VerifyOperation(Parameter setting, Value wanted, SettingProgress progress)
    {
        var retryAt = observed.FailedReads.GetValueOrDefault(setting.Name)?.RetryAt ?? default;
        var notBefore = retryAt > progress.VerifyAt ? retryAt : progress.VerifyAt;
        return new SettingOperation(setting, wanted, SettingOperationKind.Verify, notBefore);
    }
}
