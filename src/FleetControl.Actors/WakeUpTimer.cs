using Akka.Actor;
using Akka.Event;

namespace FleetControl.Actors;

/// <summary>
/// Sends an actor <see cref="Elapsed"/>, on the injected clock. That may come early or twice, so the actor checks
/// what is due.
/// </summary>
internal sealed class WakeUpTimer(TimeProvider clock, IActorRef owner) : IDisposable
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(1);

    private readonly ITimer _timer = clock.CreateTimer(
        _ => owner.Tell(Elapsed.Instance, ActorRefs.NoSender),
        state: null,
        dueTime: Timeout.InfiniteTimeSpan,
        period: Timeout.InfiniteTimeSpan
    );

    /// <summary>
    /// Cuts a long wait short, so that one that began before the wall clock was corrected does not overshoot.
    /// </summary>
    public static TimeSpan ClampWait(TimeSpan wait)
    {
        var milliseconds = Math.Ceiling(wait.TotalMilliseconds);
        return TimeSpan.FromMilliseconds(Math.Clamp(milliseconds, 0, MaxWait.TotalMilliseconds));
    }

    /// <param name="moment"><see cref="DateTimeOffset.MaxValue"/> for never.</param>
    public void WakeAt(DateTimeOffset moment)
    {
        // The timer is left as it is: waking once for nothing is cheaper than stopping it at every step.
        if (moment == DateTimeOffset.MaxValue)
        {
            return;
        }

        WakeAfter(moment - clock.GetUtcNow());
    }

    public void WakeAfter(TimeSpan wait) => _timer.Change(ClampWait(wait), Timeout.InfiniteTimeSpan);

    public void Dispose() => _timer.Dispose();

    /// <summary>The message that wakes the actor.</summary>
    internal sealed class Elapsed : IDeadLetterSuppression
    {
        public static Elapsed Instance { get; } = new();
    }
}
