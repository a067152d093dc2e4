using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>Updates what is known of a device with the conclusions from one reply.</summary>
internal readonly struct ReplyInterpreter(Profile profile, DesiredState desired, DateTimeOffset now)
{
    /// <summary>How often a request may go unanswered or be refused before the planner stops waiting for it.</summary>
    public const int MaxAttempts = 3;

    private static readonly TimeSpan RecheckInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan PowerRecheckInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RefusedWriteRetryInterval = TimeSpan.FromSeconds(3);

    private SideEffects SideEffects => new(profile, desired, now);

    public ObservedState ApplyReply(ObservedState observed, DeviceRequest request, DeviceReply reply)
    {
        var wasNotSent = reply is DeviceReply.Failed { Kind: not FailureKind.NoReply };
        if (wasNotSent)
        {
            return observed;
        }

        if (observed.PowerTransition is { } transition && ProvesComplete(transition, request, reply))
        {
            observed = ForgetRefusalsExcusedBy(transition, observed);
            observed = observed with { PowerTransition = transition with { IsProven = true } };
        }

        return (request, reply) switch
        {
            (DeviceRequest.Read, DeviceReply.Answered answer) => ApplyValue(observed, request.Name, answer.Value),
            (DeviceRequest.Read, _) => ApplyFailedRead(observed, request.Name, reply),
            (DeviceRequest.Write write, DeviceReply.Accepted) => ApplyAcceptedWrite(observed, write),
            (DeviceRequest.Write write, _) => ApplyFailedWrite(observed, write, reply),
            _ => observed,
        };
    }

    /// <summary>Takes in a value that the device reported, asked or unasked.</summary>
    public ObservedState ApplyValue(ObservedState observed, string name, Value value)
    {
        if (name == profile.Heartbeat.Name)
        {
            observed = AfterGoodHeartbeat(observed, name);
        }

        if (name == Names.Power)
        {
            return ApplyPower(observed, value);
        }

        var progress = observed.ProgressOf(name);
        var contradictsWrite = observed.Acknowledged.TryGetValue(name, out var written) && written != value;
        if (!contradictsWrite)
        {
            return RecordReading(observed, name, value, progress);
        }

        var mayStillBeSettling = now < progress.WrittenAt + profile[name].SettleTime;
        if (mayStillBeSettling)
        {
            return observed.WithProgress(name, progress with { VerifyAt = now + RecheckInterval });
        }

        // With no other write in between, nothing else can be to blame: the device ignored the value.
        if (observed.LastWritten == name && written == desired.ValueOf(name))
        {
            var reason = $"it still reads {value}";
            var ignored = new FailedAttempt(RefusalKind.BadValue, reason, Count: 1, At: now, RetryAt: now);
            progress = progress with { LastFailure = ignored };
        }

        return RecordReading(observed, name, value, progress);
    }

    /// <summary>A device that makes sense again gets another try at all that it made no sense of meanwhile.</summary>
    private static ObservedState AfterGoodHeartbeat(ObservedState observed, string heartbeat)
    {
        if (observed.FailedReads.GetValueOrDefault(heartbeat) is { IsUnanswered: false } failure)
        {
            var earlierFailures = observed.FailedReads.Where(read => read.Value.At < failure.Since).ToNameMap();

            // The heartbeat's own failure is cleared with its reading, which then ends the back-off of refused writes.
            observed = observed with { FailedReads = earlierFailures.SetItem(heartbeat, failure) };
            observed = ForgetFailedWritesSince(failure.Since, observed);
        }

        return observed.HasReadHeartbeat ? observed : observed with { HasReadHeartbeat = true };
    }

    private static ObservedState ForgetFailedWritesSince(DateTimeOffset moment, ObservedState observed)
    {
        foreach (var (name, progress) in observed.Progress)
        {
            var failure = progress.LastFailure;
            var isDoubtful =
                failure?.Kind == RefusalKind.NotUnderstood
                || (failure is { IsRejection: true } && failure.At >= moment);
            if (isDoubtful)
            {
                observed = observed.WithProgress(name, progress with { LastFailure = null, Writes = 0 });
            }
        }

        return observed;
    }

    /// <summary>What a device refused while it was starting must not show as blocked once it has started.</summary>
    private static ObservedState ForgetRefusalsExcusedBy(PowerTransition transition, ObservedState observed)
    {
        foreach (var (name, progress) in observed.Progress)
        {
            var isExcused =
                progress.LastFailure is { Kind: RefusalKind.NotNow } refusal
                && transition.ExcusesRefusalOf(name, refusal.At);
            if (isExcused && transition.Target == Value.On)
            {
                observed = observed.WithProgress(name, progress with { LastFailure = null });
            }
        }

        return observed;
    }

    /// <summary>Whether the exchange shows that the device has really finished starting or stopping.</summary>
    private bool ProvesComplete(PowerTransition transition, DeviceRequest request, DeviceReply reply)
    {
        if (!transition.HasArrived || transition.IsProven)
        {
            return false;
        }

        var hasSucceeded = reply is DeviceReply.Accepted or DeviceReply.Answered;
        if (!hasSucceeded || request.Name == Names.Power || profile.Find(request.Name) is not { } parameter)
        {
            return false;
        }

        // A projector reports its lamp hours while it is still warming up, so only a setting proves a start.
        var concernsSetting = request is DeviceRequest.Write || parameter.Write is not null;
        return transition.Target == Value.Off || concernsSetting;
    }

    private ObservedState ApplyPower(ObservedState observed, Value reported)
    {
        var report = PowerTransition.Interpret(observed.PowerTransition, reported, profile.Timing, now);
        var verifyAt = PowerTransition.IsUnderWay(report.Power) ? now + PowerRecheckInterval : default;
        var progress = observed.ProgressOf(Names.Power) with { VerifyAt = verifyAt };
        observed = observed with { PowerTransition = report.Transition };
        return RecordReading(observed, Names.Power, report.Power, progress);
    }

    private ObservedState RecordReading(ObservedState observed, string name, Value value, SettingProgress progress)
    {
        var hasChanged = observed.ValueOf(name) is { } before && before != value;
        var wasRefused = observed.FailedReads.GetValueOrDefault(name) is { MayPass: true };
        var isUnconfirmed = profile.Find(name)?.Read is { IsConfirmed: false };
        if (value == desired.ValueOf(name))
        {
            progress = progress with { LastFailure = null, MayWriteUnread = false };
        }

        observed = observed with
        {
            Progress = observed.Progress.SetItem(name, progress),
            Readings = observed.Readings.SetItem(name, new Reading(value, now)),
            Answered = isUnconfirmed ? observed.Answered.Add(name) : observed.Answered,
            Acknowledged = observed.Acknowledged.Remove(name),
            FailedReads = observed.FailedReads.Remove(name),
        };
        if (hasChanged && name == Names.Power)
        {
            observed = SideEffects.ApplyPowerChange(observed, value);
        }

        var mayAcceptMoreNow = wasRefused || (hasChanged && Names.IsCondition(name));
        return mayAcceptMoreNow ? RetryRefusedWritesNow(observed) : observed;
    }

    private ObservedState ApplyAcceptedWrite(ObservedState observed, DeviceRequest.Write write)
    {
        var setting = profile[write.Name];
        var name = setting.Name;
        observed = observed with
        {
            Progress = observed.Progress.SetItem(name, ProgressAfterAccepted(observed.ProgressOf(name), write)),
            LastWritten = name,
            LastWrittenAt = now,
            FailedReads = observed.FailedReads.Remove(name),
        };

        var isReadablePower = name == Names.Power && setting.Read is not null;
        if (isReadablePower && PowerTransition.Begin(write.Value, profile.Timing, now) is { } transition)
        {
            var readings = observed.Readings.SetItem(Names.Power, new Reading(transition.InterimPower, now));
            observed = observed with { PowerTransition = transition, Readings = readings };
            return SideEffects.ApplyPowerChange(observed, transition.InterimPower);
        }

        observed = observed with { Acknowledged = observed.Acknowledged.SetItem(name, write.Value) };
        observed =
            name == Names.Power
                ? SideEffects.ApplyPowerChange(observed, write.Value)
                : SideEffects.ApplyWrite(observed, setting);
        return Names.IsCondition(name) ? RetryRefusedWritesNow(observed) : observed;
    }

    private SettingProgress ProgressAfterAccepted(SettingProgress progress, DeviceRequest.Write write)
    {
        progress = progress with { LastFailure = null, WrittenAt = now, VerifyAt = default };
        if (write.Value == desired.ValueOf(write.Name))
        {
            return progress with { Writes = progress.Writes + 1 };
        }

        return progress with
        {
            WasLifted = true,
            IsSettled = false,
        };
    }

    private ObservedState ApplyFailedRead(ObservedState observed, string name, DeviceReply reply)
    {
        var previous = observed.FailedReads.GetValueOrDefault(name);
        var failure = FailedAttempt.After(previous, reply, RecheckInterval, now);
        observed = observed with { FailedReads = observed.FailedReads.SetItem(name, failure) };

        if (IsExcusedByPowerChange(observed, name, failure) || MayStillAnswer(observed, name, failure))
        {
            return observed;
        }

        // Nobody waits for a replay, so it asks again before it writes what may well be there already.
        var progress = observed.ProgressOf(name);
        var isWorthAskingAgain = !progress.IsAwaited && failure.Count < MaxAttempts && !failure.IsRejection;
        progress = progress with { MayWriteUnread = !isWorthAskingAgain && !progress.IsWaitingToRetry(now) };
        return observed with
        {
            Progress = observed.Progress.SetItem(name, progress),
            Readings = observed.Readings.Remove(name),
        };
    }

    private bool IsExcusedByPowerChange(ObservedState observed, string name, FailedAttempt failure)
    {
        if (name != Names.Power || !observed.IsPowerChanging)
        {
            return false;
        }

        if (failure.IsUnanswered)
        {
            return true;
        }

        var isOverdue = observed.PowerTransition?.Deadline <= now;
        return !isOverdue && !failure.IsRepeatedFault;
    }

    /// <summary>A passing error is no reason to write a value that the device had a moment ago.</summary>
    private bool MayStillAnswer(ObservedState observed, string name, FailedAttempt failure)
    {
        if (failure.Count >= MaxAttempts)
        {
            return false;
        }

        var wasAsDesired =
            observed.Readings.GetValueOrDefault(name) is { IsAged: true } last && last.Value == desired.ValueOf(name);
        return failure.IsUnanswered || (failure.MayPass && wasAsDesired);
    }

    private ObservedState ApplyFailedWrite(ObservedState observed, DeviceRequest.Write write, DeviceReply reply)
    {
        var isBadValue = reply is DeviceReply.Refused { Kind: RefusalKind.BadValue };
        if (isBadValue && WasReplaced(write))
        {
            return observed;
        }

        // A failure during a start or a shutdown is normal, so it does not lengthen the back-off.
        var progress = observed.ProgressOf(write.Name);
        var isExcused = observed.PowerTransition?.ExcusesRefusalOf(write.Name, now) == true;
        var previous = isExcused ? null : progress.LastFailure;

        var isOdd = reply is DeviceReply.Refused { Kind: RefusalKind.NotUnderstood };
        var isUnanswered = reply is DeviceReply.Failed;
        var firstInterval = isUnanswered ? RecheckInterval : RefusedWriteRetryInterval;
        progress = progress with
        {
            LastFailure = FailedAttempt.After(previous, reply, firstInterval, now),
            ConditionsSince = now,
            MayWriteUnread = false,
            Writes = isBadValue || isOdd ? progress.Writes + 1 : progress.Writes,
        };
        observed = observed.WithProgress(write.Name, progress);

        // A write that got no clear answer may or may not have been carried out.
        return isUnanswered || isOdd ? observed.WithoutValue(write.Name) : observed;
    }

    /// <summary>Whether another value became the desired one while this write was on the wire.</summary>
    private bool WasReplaced(DeviceRequest.Write write)
    {
        // A lift also differs from the desired value, but on purpose.
        var isLift = Names.IsPictureOverride(write.Name) && write.Value == Value.Off;
        return !isLift && write.Value != desired.ValueOf(write.Name);
    }

    /// <summary>Ends the back-off of every write that was refused for a cause that may have gone.</summary>
    private ObservedState RetryRefusedWritesNow(ObservedState observed)
    {
        foreach (var (name, progress) in observed.Progress)
        {
            if (progress.LastFailure is { MayPass: true } refusal && refusal.RetryAt > now)
            {
                observed = observed.WithProgress(name, progress with { LastFailure = refusal with { RetryAt = now } });
            }
        }

        return observed;
    }
}
