using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>
/// Says when the heartbeat is due. It stands for "if something were wrong, you would be told", so an open alert does
/// not stop it, and a message that cannot be delivered does.
/// </summary>
internal sealed class HeartbeatSchedule
{
    private static readonly TimeSpan MaxDeliveryTime = TimeSpan.FromMinutes(5);

    private Receiver.Heartbeat? _lastCalled;
    private DateTimeOffset _lastCalledAt;

    public static bool IsWithheld(AlertState state, ImmutableArray<Receiver> receivers, DateTimeOffset now) =>
        state.Outbox.Exists(pending =>
            now - pending.QueuedAt > MaxDeliveryTime && receivers.Any(receiver => receiver.Key == pending.Receiver)
        );

    /// <returns>The heartbeat if it is to be called now, which then counts as done.</returns>
    public Receiver.Heartbeat? TakeDue(AlertState state, ImmutableArray<Receiver> receivers, DateTimeOffset now)
    {
        if (receivers.OfType<Receiver.Heartbeat>().FirstOrDefault() is not { } heartbeat)
        {
            return null;
        }

        var isEarly = heartbeat == _lastCalled && now - _lastCalledAt < heartbeat.Interval;
        if (isEarly || IsWithheld(state, receivers, now))
        {
            return null;
        }

        _lastCalled = heartbeat;
        _lastCalledAt = now;
        return heartbeat;
    }
}
