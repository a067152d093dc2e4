using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>What a reply about power means: the value to believe, and the transition from then on.</summary>
internal readonly record struct PowerReport(PowerTransition? Transition, Value Power);

/// <summary>
/// A start or a shutdown, during which a projector may be silent, refuse commands and misreport its power.
/// </summary>
/// <param name="Target">On or off.</param>
/// <param name="QuietUntil">Until then the device is sent nothing at all.</param>
/// <param name="Deadline">When this model should have finished at the latest.</param>
internal sealed record PowerTransition(Value Target, DateTimeOffset QuietUntil, DateTimeOffset Deadline)
{
    /// <summary>Some models switch their network off only a while after they have cooled down.</summary>
    private static readonly TimeSpan StandbyDelay = TimeSpan.FromMinutes(2);

    /// <summary>The device has reported the target.</summary>
    public bool HasArrived { get; init; }

    /// <summary>The device has been seen at work since it arrived, so silence is no longer excused.</summary>
    public bool IsProven { get; init; }

    /// <summary>The power that is shown until the device has arrived.</summary>
    public Value InterimPower => Target == Value.On ? Value.Warming : Value.Cooling;

    public static bool IsUnderWay(Value? power) => power == Value.Warming || power == Value.Cooling;

    /// <summary>Where a warm-up or a cool-down will end. Any other value is its own.</summary>
    public static Value? FinalValue(Value? value)
    {
        if (value == Value.Warming)
        {
            return Value.On;
        }

        return value == Value.Cooling ? Value.Off : value;
    }

    /// <summary>The transition that an accepted power command starts. Null for a model that switches at once.</summary>
    public static PowerTransition? Begin(Value target, Timing timing, DateTimeOffset now)
    {
        var duration = MaxDuration(target, timing);
        if (duration <= TimeSpan.Zero)
        {
            return null;
        }

        var quietUntil = target == Value.On ? now + timing.QuietAfterPowerOn : now;
        return new PowerTransition(target, quietUntil, now + duration);
    }

    /// <summary>What a power reply means, given the transition that may be under way.</summary>
    public static PowerReport Interpret(PowerTransition? current, Value reported, Timing timing, DateTimeOffset now)
    {
        if (IsUnderWay(reported))
        {
            var target = reported == Value.Warming ? Value.On : Value.Off;
            var isExpected = current is { IsProven: false } && current.Target == target;
            var transition = isExpected ? current : new PowerTransition(target, now, now + MaxDuration(target, timing));
            return new PowerReport(transition, reported);
        }

        if (current is null)
        {
            return new PowerReport(Transition: null, reported);
        }

        if (reported == current.Target)
        {
            // A device in standby may answer nothing else, so reading "off" twice is proof enough.
            var isProven = current.IsProven || (current.HasArrived && reported == Value.Off);
            return new PowerReport(current with { HasArrived = true, IsProven = isProven }, reported);
        }

        var mayStillReportOldPower = !current.HasArrived && now < current.Deadline;
        if (mayStillReportOldPower)
        {
            return new PowerReport(current, current.InterimPower);
        }

        return new PowerReport(Transition: null, reported);
    }

    /// <summary>Whether a failed exchange is normal at this point, and no sign that the device is offline.</summary>
    public bool ExcusesFailure(FailureKind failure, DateTimeOffset now)
    {
        if (IsProven || now >= Deadline)
        {
            return false;
        }

        // One that has arrived may still be slow to answer, but has no reason to be off the network.
        return !HasArrived || failure == FailureKind.NoReply;
    }

    public bool IsRecentPowerOff(DateTimeOffset now) => Target == Value.Off && now < Deadline + StandbyDelay;

    /// <summary>Some models read "off" while still cooling, and "on" before they take commands.</summary>
    public bool ExcusesRefusalOf(string name, DateTimeOffset now)
    {
        if (now >= Deadline)
        {
            return false;
        }

        return Target == Value.On ? !IsProven : name == Names.Power;
    }

    private static TimeSpan MaxDuration(Value target, Timing timing) =>
        target == Value.On ? timing.WarmUp : timing.CoolDown;
}
