namespace FleetControl.Domain.Planning;

/// <summary>Draws the conclusions from one reply.</summary>
internal readonly struct Learning(Profile profile, Intent desired, DateTimeOffset now)
{
    /// <summary>How often a query may go unanswered or be refused before the planner stops waiting for it.</summary>
    public const int Patience = 3;

    private static readonly TimeSpan Recheck = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromSeconds(20);

    public Observed From(Observed observed, Request request, Reply reply)
    {
        if (
            request.Name != Names.Power
            && reply is Reply.Accepted or Reply.Answered
            && observed.PowerShift is { HasArrived: true, IsProven: false } shift
            && profile.Find(request.Name) is { } parameter
            && IsProofOfWork(parameter, request, shift)
        )
        {
            observed = observed with { PowerShift = shift with { IsProven = true } };
        }

        return (request, reply) switch
        {
            (_, Reply.Failed { Kind: not Failure.NoReply }) => observed,
            (Request.Read read, Reply.Answered answer) => Heard(observed, read.Name, answer.Value),
            (Request.Read read, _) => NotRead(observed, read.Name, reply),
            (Request.Write write, Reply.Accepted) => Written(observed, profile[write.Name], write.Value),
            (Request.Write write, Reply.Refused { Kind: Refusal.BadValue }) when WasReplaced(write) => observed,
            (Request.Write write, _) => NotWritten(observed, write.Name, reply),
            _ => observed,
        };
    }

    /// <summary>Takes in a value that the device reported, asked or unasked.</summary>
    public Observed Heard(Observed observed, string name, Value value)
    {
        var effort = observed.EffortOn(name);
        var before = observed.Believed(name);
        if (name == Names.Power)
        {
            (var shift, value) = PowerShift.Interpret(observed.PowerShift, value, profile.Timing, now);
            observed = observed with { PowerShift = shift };
            effort = effort with { VerifyAt = PowerShift.IsUnderWay(value) ? now + Recheck + Recheck : default };
        }
        else if (observed.Acknowledged.TryGetValue(name, out var written) && written != value)
        {
            if (now < effort.WrittenAt + profile[name].Settle)
            {
                return observed.With(name, effort with { VerifyAt = now + Recheck });
            }

            // With no other write in between, nothing else can be to blame: the device ignored the value.
            if (observed.LastWritten == name && written == desired.Wanted(name))
            {
                effort = effort with
                {
                    Setback = new Setback(Refusal.BadValue, $"it still reads {value}", 1, now, now),
                };
            }
        }

        var wasRefused = observed.Unreadable.GetValueOrDefault(name)?.Kind == Refusal.NotNow;
        observed = observed.With(
            name,
            value == desired.Wanted(name) ? effort with { Setback = null, WasLookedFor = false } : effort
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
    private static bool IsProofOfWork(Parameter parameter, Request request, PowerShift shift) =>
        shift.Target == Value.Off || request is Request.Write || parameter.Write is not null;

    /// <summary>A newer wish came while it was on the wire. A lift is not what is wanted either, but is no such write.</summary>
    private bool WasReplaced(Request.Write write) =>
        write.Value != desired.Wanted(write.Name)
        && !(write.Name is Names.Freeze or Names.TestPattern && write.Value == Value.Off);

    private Observed Written(Observed observed, Parameter setting, Value value)
    {
        var effort = observed.EffortOn(setting.Name) with { Setback = null, WrittenAt = now, VerifyAt = default };
        effort =
            value == desired.Wanted(setting.Name)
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
            && PowerShift.Commanded(value, profile.Timing, now) is { } shift
        )
        {
            var meanwhile = observed.Readings.SetItem(Names.Power, new Reading(shift.Meanwhile, now));
            return PowerChanged(observed with { PowerShift = shift, Readings = meanwhile }, shift.Meanwhile);
        }

        observed = observed with { Acknowledged = observed.Acknowledged.SetItem(setting.Name, value) };
        observed = setting.Name == Names.Power ? PowerChanged(observed, value) : SideEffects(observed, setting);
        return IsCondition(setting.Name) ? RetryRefused(observed) : observed;
    }

    /// <summary>Known side effects make a setting unknown. Any write casts doubt on the rest of the unfinished work.</summary>
    private Observed SideEffects(Observed observed, Parameter written)
    {
        observed = written.Name == Names.Input ? observed.Forget(Names.Signal).Forget(Names.OutOfRange) : observed;
        foreach (var other in profile.Settings.Where(other => other.Name != written.Name && other.Name != Names.Power))
        {
            var effort = observed.EffortOn(other.Name);
            if (written.Disturbs.Contains(other.Name) && !observed.ObstaclesTo(other.Write!).Contains(written.Name))
            {
                observed = observed
                    .Forget(other.Name)
                    .With(other.Name, effort with { IsSettled = false, WasLookedFor = false, Setback = null });
            }
            else if (!effort.IsSettled && desired.Wanted(other.Name) is not null && observed.CanRead(other))
            {
                observed = observed.Age(other.Name);
            }
        }

        return observed;
    }

    private Observed PowerChanged(Observed observed, Value power)
    {
        var isUp = power == Value.On;
        foreach (var other in profile.Parameters.Where(other => other.Name != Names.Power))
        {
            var isLost = isUp
                ? other.Write is not null
                : (other.Read ?? other.Write)!.Acceptability.IsRefusedWhen(Names.Power, power);
            observed = isLost ? observed.Forget(other.Name) : observed;
            observed =
                isUp && observed.Efforts.TryGetValue(other.Name, out var effort)
                    ? observed.With(other.Name, new Effort { IsFresh = effort.IsFresh })
                    : observed;
        }

        var stillUnreadable = observed.Unreadable.Where(entry => entry.Value.Kind == Refusal.Unsupported).ToTable();
        return isUp ? observed with { Unreadable = stillUnreadable, UnknownSince = now } : observed;
    }

    private Observed NotRead(Observed observed, string name, Reply reply)
    {
        var setback = Next(observed.Unreadable.GetValueOrDefault(name), reply, Recheck);
        observed = observed with { Unreadable = observed.Unreadable.SetItem(name, setback) };
        var isShifting = name == Names.Power && PowerShift.IsUnderWay(observed.Believed(name));
        if (isShifting || (setback.Kind is null && setback.Count < Patience))
        {
            return observed;
        }

        var effort = observed.EffortOn(name);
        return observed.With(name, effort with { WasLookedFor = !(effort.Setback?.RetryAt > now) }) with
        {
            Readings = observed.Readings.Remove(name),
        };
    }

    private Observed NotWritten(Observed observed, string name, Reply reply)
    {
        var effort = observed.EffortOn(name);
        var isExcused = observed.PowerShift?.ExcusesRefusalOf(name, now) == true;
        var setback = Next(
            isExcused ? null : effort.Setback,
            reply,
            reply is Reply.Failed ? Recheck : TimeSpan.FromSeconds(3)
        );
        var writes = effort.Writes + (setback.Kind == Refusal.BadValue ? 1 : 0);
        observed = observed.With(
            name,
            effort with
            {
                Setback = setback,
                Since = now,
                WasLookedFor = false,
                Writes = writes,
            }
        );
        return reply is Reply.Failed ? observed.Forget(name) : observed;
    }

    private Setback Next(Setback? last, Reply reply, TimeSpan firstWait)
    {
        var refusal = reply as Reply.Refused;
        var count = last is not null && last.Kind == refusal?.Kind ? last.Count + 1 : 1;
        var wait = firstWait * Math.Pow(2, Math.Min(count - 1, 8));
        return new Setback(
            refusal?.Kind,
            refusal?.Code ?? "no answer",
            count,
            now,
            now + (wait < SlowestRetry ? wait : SlowestRetry)
        );
    }

    private Observed RetryRefused(Observed observed)
    {
        foreach (var (name, effort) in observed.Efforts)
        {
            if (effort.Setback is { Kind: Refusal.NotNow } setback && setback.RetryAt > now)
            {
                observed = observed.With(name, effort with { Setback = setback with { RetryAt = now } });
            }
        }

        return observed;
    }
}
