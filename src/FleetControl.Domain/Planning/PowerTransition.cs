using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Planning;

/// <summary>A start or a shutdown, during which a projector may be silent, refuse commands and misreport its power.</summary>
internal sealed record PowerTransition(Value Target, DateTimeOffset QuietUntil, DateTimeOffset Deadline)
{
    /// <summary>The device has reported the target.</summary>
    public bool HasArrived { get; init; }

    /// <summary>The device has been seen at work since it arrived, so silence is no longer excused.</summary>
    public bool IsProven { get; init; }

    public Value Meanwhile => Target == Value.On ? Value.Warming : Value.Cooling;

    public static bool IsUnderWay(Value? power) => power == Value.Warming || power == Value.Cooling;

    public static PowerTransition? Commanded(Value target, Timing timing, DateTimeOffset now) =>
        Window(target, timing) > TimeSpan.Zero
            ? new PowerTransition(target, target == Value.On ? now + timing.Deaf : now, now + Window(target, timing))
            : null;

    /// <summary>What a power reply means, given the shift that may be under way.</summary>
    public static (PowerTransition? Shift, Value Power) Interpret(
        PowerTransition? shift,
        Value reported,
        Timing timing,
        DateTimeOffset now
    )
    {
        if (IsUnderWay(reported))
        {
            var target = reported == Value.Warming ? Value.On : Value.Off;
            var isKnown = shift is { IsProven: false } && shift.Target == target;
            return (isKnown ? shift : new PowerTransition(target, now, now + Window(target, timing)), reported);
        }

        return shift switch
        {
            null => (null, reported),
            _ when reported == shift.Target => (
                shift with
                {
                    HasArrived = true,
                    IsProven = shift.IsProven || (shift.HasArrived && reported == Value.Off),
                },
                reported
            ),
            { HasArrived: false } when now < shift.Deadline => (shift, shift.Meanwhile),
            _ => (null, reported),
        };
    }

    /// <summary>One that has arrived may still be slow to answer, but has no reason to be off the network.</summary>
    public bool Excuses(FailureKind failure, DateTimeOffset now) =>
        !IsProven && now < Deadline && (failure == FailureKind.NoReply || !HasArrived);

    /// <summary>Some models read "off" while still cooling, and "on" before they take commands.</summary>
    public bool ExcusesRefusalOf(string name, DateTimeOffset now) =>
        now < Deadline && (Target == Value.On ? !IsProven : name == Names.Power);

    private static TimeSpan Window(Value target, Timing timing) => target == Value.On ? timing.WarmUp : timing.CoolDown;
}
