using Akka.Actor;
using Akka.Event;

namespace FleetControl.Actors;

/// <summary>An actor's wake-up call, on the injected clock. It may ring early or twice, so the actor checks what is due.</summary>
internal sealed class WakeUpTimer(TimeProvider clock, IActorRef owner) : IDisposable
{
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(1);

    private readonly ITimer _timer = clock.CreateTimer(
        _ => owner.Tell(Elapsed.Instance, ActorRefs.NoSender),
        null,
        Timeout.InfiniteTimeSpan,
        Timeout.InfiniteTimeSpan
    );

    public void At(DateTimeOffset moment)
    {
        // A timer is left as it is for "never": ringing once for nothing is cheaper than stopping it at every step.
        if (moment != DateTimeOffset.MaxValue)
        {
            In(moment - clock.GetUtcNow());
        }
    }

    /// <summary>Long waits are cut short, so that one that began before the wall clock was corrected does not overshoot.</summary>
    public static TimeSpan Bounded(TimeSpan wait) =>
        TimeSpan.FromMilliseconds(Math.Clamp(Math.Ceiling(wait.TotalMilliseconds), 0, Longest.TotalMilliseconds));

    public void In(TimeSpan wait) => _timer.Change(Bounded(wait), Timeout.InfiniteTimeSpan);

    public void Dispose() => _timer.Dispose();

    internal sealed class Elapsed : IDeadLetterSuppression
    {
        public static Elapsed Instance { get; } = new();
    }
}
