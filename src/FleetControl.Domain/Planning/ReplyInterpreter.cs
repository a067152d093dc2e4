using FleetControl.Domain.Changes;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>Draws the conclusions from one reply.</summary>
internal readonly struct ReplyInterpreter(Profile profile, DesiredState desired, DateTimeOffset now)
{
    /// <summary>How often a query may go unanswered or be refused before the planner stops waiting for it.</summary>
    public const int Patience = 3;

    private static readonly TimeSpan Recheck = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromSeconds(20);

    public ObservedState From(ObservedState observed, DeviceRequest request, DeviceReply reply)
    {
        if (
            request.Name != Names.Power
            && reply is DeviceReply.Accepted or DeviceReply.Answered
            && observed.PowerTransition is { HasArrived: true, IsProven: false } shift
            && profile.Find(request.Name) is { } parameter
            && IsProofOfWork(parameter, request, shift)
        )
        {
            observed = observed with { PowerTransition = shift with { IsProven = true } };
        }

        return (request, reply) switch
        {
            (_, DeviceReply.Failed { Kind: not FailureKind.NoReply }) => observed,
            (DeviceRequest.Read read, DeviceReply.Answered answer) => Heard(observed, read.Name, answer.Value),
            (DeviceRequest.Read read, _) => NotRead(observed, read.Name, reply),
            (DeviceRequest.Write write, DeviceReply.Accepted) => Written(observed, profile[write.Name], write.Value),
            (DeviceRequest.Write write, DeviceReply.Refused { Kind: RefusalKind.BadValue }) when WasReplaced(write) =>
                observed,
            (DeviceRequest.Write write, _) => NotWritten(observed, write.Name, reply),
            _ => observed,
        };
    }

    /// <summary>Takes in a value that the device reported, asked or unasked.</summary>
    public ObservedState Heard(ObservedState observed, string name, Value value)
    {
        var effort = observed.ProgressOf(name);
        var before = observed.ValueOf(name);
        if (name == Names.Power)
        {
            (var shift, value) = PowerTransition.Interpret(observed.PowerTransition, value, profile.Timing, now);
            observed = observed with { PowerTransition = shift };
            effort = effort with { VerifyAt = PowerTransition.IsUnderWay(value) ? now + Recheck + Recheck : default };
        }
        else if (observed.Acknowledged.TryGetValue(name, out var written) && written != value)
        {
            if (now < effort.WrittenAt + profile[name].Settle)
            {
                return observed.With(name, effort with { VerifyAt = now + Recheck });
            }

            // With no other write in between, nothing else can be to blame: the device ignored the value.
            if (observed.LastWritten == name && written == desired.ValueOf(name))
            {
                effort = effort with
                {
                    LastFailure = new FailedAttempt(RefusalKind.BadValue, $"it still reads {value}", 1, now, now),
                };
            }
        }

        var wasRefused = observed.Unreadable.GetValueOrDefault(name)?.Kind == RefusalKind.NotNow;
        observed = observed.With(
            name,
            value == desired.ValueOf(name) ? effort with { LastFailure = null, WasLookedFor = false } : effort
        ) with
        {
            Readings = observed.Readings.SetItem(name, new Reading(value, now)),
            Acknowledged = observed.Acknowledged.Remove(name),
            Unreadable = observed.Unreadable.Remove(name),
        };

        var hasChanged = before is not null && before != value;
        observed = name == Names.Power && hasChanged ? PowerChanged(observed, value) : observed;
        return wasRefused || (hasChanged && IsCondition(name)) ? RetryRefused(observed) : observed;
    }

    private static bool IsCondition(string name) =>
        name is Names.Power or Names.Signal or Names.Shutter or Names.Freeze or Names.TestPattern or Names.Input;

    /// <summary>A projector tells its lamp hours while it is still warming up, so that proves nothing.</summary>
    private static bool IsProofOfWork(Parameter parameter, DeviceRequest request, PowerTransition shift) =>
        shift.Target == Value.Off || request is DeviceRequest.Write || parameter.Write is not null;

    /// <summary>A newer wish came while it was on the wire. A lift is not what is wanted either, but is no such write.</summary>
    private bool WasReplaced(DeviceRequest.Write write) =>
        write.Value != desired.ValueOf(write.Name)
        && !(write.Name is Names.Freeze or Names.TestPattern && write.Value == Value.Off);

    private ObservedState Written(ObservedState observed, Parameter setting, Value value)
    {
        var effort = observed.ProgressOf(setting.Name) with { LastFailure = null, WrittenAt = now, VerifyAt = default };
        effort =
            value == desired.ValueOf(setting.Name)
                ? effort with
                {
                    Writes = effort.Writes + 1,
                }
                : effort with
                {
                    WasLifted = true,
                    IsSettled = false,
                };
        observed = observed.With(setting.Name, effort) with
        {
            LastWritten = setting.Name,
            LastWrittenAt = now,
            Unreadable = observed.Unreadable.Remove(setting.Name),
        };
        if (
            setting.Name == Names.Power
            && setting.Read is not null
            && PowerTransition.Commanded(value, profile.Timing, now) is { } shift
        )
        {
            var meanwhile = observed.Readings.SetItem(Names.Power, new Reading(shift.Meanwhile, now));
            return PowerChanged(observed with { PowerTransition = shift, Readings = meanwhile }, shift.Meanwhile);
        }

        observed = observed with { Acknowledged = observed.Acknowledged.SetItem(setting.Name, value) };
        observed = setting.Name == Names.Power ? PowerChanged(observed, value) : SideEffects(observed, setting);
        return IsCondition(setting.Name) ? RetryRefused(observed) : observed;
    }

    /// <summary>Known side effects make a setting unknown. Any write casts doubt on the rest of the unfinished work.</summary>
    private ObservedState SideEffects(ObservedState observed, Parameter written)
    {
        observed = written.Name == Names.Input ? observed.Forget(Names.Signal).Forget(Names.OutOfRange) : observed;
        foreach (var other in profile.Settings.Where(other => other.Name != written.Name && other.Name != Names.Power))
        {
            var effort = observed.ProgressOf(other.Name);
            if (written.Disturbs.Contains(other.Name) && !observed.ObstaclesTo(other.Write!).Contains(written.Name))
            {
                observed = observed
                    .Forget(other.Name)
                    .With(other.Name, effort with { IsSettled = false, WasLookedFor = false, LastFailure = null });
            }
            else if (!effort.IsSettled && desired.ValueOf(other.Name) is not null && observed.CanRead(other))
            {
                observed = observed.Age(other.Name);
            }
        }

        return observed;
    }

    private ObservedState PowerChanged(ObservedState observed, Value power)
    {
        var isUp = power == Value.On;
        foreach (var other in profile.Parameters.Where(other => other.Name != Names.Power))
        {
            var isLost = isUp
                ? other.Write is not null
                : (other.Read ?? other.Write)!.Acceptability.IsRefusedWhen(Names.Power, power);
            observed = isLost ? observed.Forget(other.Name) : observed;
            observed =
                isUp && observed.Progress.TryGetValue(other.Name, out var effort)
                    ? observed.With(other.Name, new SettingProgress { IsAwaited = effort.IsAwaited })
                    : observed;
        }

        var stillUnreadable = observed
            .Unreadable.Where(entry => entry.Value.Kind == RefusalKind.Unsupported)
            .ToNameMap();
        return isUp ? observed with { Unreadable = stillUnreadable, UnknownSince = now } : observed;
    }

    private ObservedState NotRead(ObservedState observed, string name, DeviceReply reply)
    {
        var setback = Next(observed.Unreadable.GetValueOrDefault(name), reply, Recheck);
        observed = observed with { Unreadable = observed.Unreadable.SetItem(name, setback) };
        var isShifting = name == Names.Power && PowerTransition.IsUnderWay(observed.ValueOf(name));
        if (isShifting || (setback.Kind is null && setback.Count < Patience))
        {
            return observed;
        }

        var effort = observed.ProgressOf(name);
        return observed.With(name, effort with { WasLookedFor = !(effort.LastFailure?.RetryAt > now) }) with
        {
            Readings = observed.Readings.Remove(name),
        };
    }

    private ObservedState NotWritten(ObservedState observed, string name, DeviceReply reply)
    {
        var effort = observed.ProgressOf(name);
        var isExcused = observed.PowerTransition?.ExcusesRefusalOf(name, now) == true;
        var setback = Next(
            isExcused ? null : effort.LastFailure,
            reply,
            reply is DeviceReply.Failed ? Recheck : TimeSpan.FromSeconds(3)
        );
        var writes = effort.Writes + (setback.Kind == RefusalKind.BadValue ? 1 : 0);
        observed = observed.With(
            name,
            effort with
            {
                LastFailure = setback,
                Since = now,
                WasLookedFor = false,
                Writes = writes,
            }
        );
        return reply is DeviceReply.Failed ? observed.Forget(name) : observed;
    }

    private FailedAttempt Next(FailedAttempt? last, DeviceReply reply, TimeSpan firstWait)
    {
        var refusal = reply as DeviceReply.Refused;
        var count = last is not null && last.Kind == refusal?.Kind ? last.Count + 1 : 1;
        var wait = firstWait * Math.Pow(2, Math.Min(count - 1, 8));
        return new FailedAttempt(
            refusal?.Kind,
            refusal?.Code ?? "no answer",
            count,
            now,
            now + (wait < SlowestRetry ? wait : SlowestRetry)
        );
    }

    private ObservedState RetryRefused(ObservedState observed)
    {
        foreach (var (name, effort) in observed.Progress)
        {
            if (effort.LastFailure is { Kind: RefusalKind.NotNow } setback && setback.RetryAt > now)
            {
                observed = observed.With(name, effort with { LastFailure = setback with { RetryAt = now } });
            }
        }

        return observed;
    }
}
