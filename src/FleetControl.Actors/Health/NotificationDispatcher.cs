using Akka.Actor;
using Akka.Event;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;

namespace FleetControl.Actors.Health;

/// <summary>
/// Sends each receiver's notifications in order, one at a time, and backs off from a receiver that fails.
/// </summary>
internal sealed class NotificationDispatcher(NotificationSender sender, IActorRef owner, ILoggingAdapter log)
{
    private static readonly TimeSpan MaxRetryInterval = TimeSpan.FromMinutes(1);

    /// <summary>
    /// By then it is no news, and a notification that can never be delivered must not block those behind it for ever.
    /// </summary>
    private static readonly TimeSpan MaxPendingAge = TimeSpan.FromDays(1);

    private readonly Dictionary<string, Backoff> _backoffByReceiver = [];

    /// <summary>Starts a delivery to each receiver that is ready. The owner gets a message when it has ended.</summary>
    public void Dispatch(ImmutableList<PendingNotification> outbox, Venue venue, DateTimeOffset now)
    {
        var oldestPerReceiver = outbox.DistinctBy(pending => pending.Receiver);
        foreach (var pending in oldestPerReceiver)
        {
            var backoff = _backoffByReceiver.GetValueOrDefault(pending.Receiver);
            if (backoff.NotBefore <= now)
            {
                _backoffByReceiver[pending.Receiver] = backoff with { NotBefore = DateTimeOffset.MaxValue };
                StartDelivery(pending, venue);
            }
        }
    }

    /// <returns>The transition that dequeues the notification; an empty one if it is to be tried again.</returns>
    public AlertTransition RecordAttempt(DeliveryAttempted attempt, DateTimeOffset now)
    {
        var pending = attempt.Pending;
        var dequeue = new AlertTransition { Dequeued = [pending.Number] };
        if (attempt.Failure is null)
        {
            _backoffByReceiver[pending.Receiver] = new Backoff(Failures: 0, NotBefore: now);
            return dequeue;
        }

        var failures = _backoffByReceiver[pending.Receiver].Failures + 1;
        _backoffByReceiver[pending.Receiver] = new Backoff(failures, now + GetRetryInterval(failures));
        if (failures == 1)
        {
            log.Warning(
                "An alert could not be delivered to {Receiver}, and will be tried again: {Cause}",
                attempt.ReceiverLabel,
                attempt.Failure
            );
        }

        var isTooOld = now - pending.QueuedAt > MaxPendingAge;
        return isTooOld ? dequeue : new AlertTransition();
    }

    /// <summary>One second, doubled with each further failure.</summary>
    private static TimeSpan GetRetryInterval(int failures)
    {
        var seconds = Math.Pow(2, failures - 1);
        return TimeSpan.FromSeconds(Math.Min(seconds, MaxRetryInterval.TotalSeconds));
    }

    private void StartDelivery(PendingNotification pending, Venue venue)
    {
        var receiver = venue.Receivers.FirstOrDefault(known => known.Key == pending.Receiver);

        // A notification for a receiver that was taken out of the venue is simply done with.
        var delivery = receiver is null
            ? Task.FromResult<string?>(null)
            : Task.Run(() => sender.DeliverAsync(receiver, pending.Notification, venue));
        delivery.PipeTo(owner, success: failure => new DeliveryAttempted(pending, receiver?.Label, failure));
    }

    /// <summary>One attempt at a delivery has ended.</summary>
    /// <param name="Failure">Why it failed; null if it did not.</param>
    internal sealed record DeliveryAttempted(PendingNotification Pending, string? ReceiverLabel, string? Failure);

    /// <summary>A receiver's failures in a row, and when it may be tried next.</summary>
    /// <param name="NotBefore">The end of time while a delivery is under way.</param>
    private readonly record struct Backoff(int Failures, DateTimeOffset NotBefore);
}
