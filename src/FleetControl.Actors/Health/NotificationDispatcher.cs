using Akka.Actor;
using Akka.Event;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;

namespace FleetControl.Actors.Health;

/// <summary>Carries each receiver's letters in order, one at a time, and backs off from a receiver that fails.</summary>
internal sealed class NotificationDispatcher(NotificationSender post, IActorRef owner, ILoggingAdapter log)
{
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromMinutes(1);

    /// <summary>By then it is no news, and a letter that can never be delivered must not block those behind it for ever.</summary>
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromDays(1);

    private readonly Dictionary<string, (int Failures, DateTimeOffset NotBefore)> _receivers = [];

    public void Dispatch(ImmutableList<PendingNotification> letters, Venue venue, DateTimeOffset now)
    {
        foreach (
            var letter in letters
                .DistinctBy(letter => letter.Receiver)
                .Where(letter => _receivers.GetValueOrDefault(letter.Receiver).NotBefore <= now)
        )
        {
            var receiver = venue.Receivers.FirstOrDefault(known => known.Key == letter.Receiver);
            _receivers[letter.Receiver] = _receivers.GetValueOrDefault(letter.Receiver) with
            {
                NotBefore = DateTimeOffset.MaxValue,
            };

            // A letter to a receiver that was taken out of the venue is simply done with.
            var delivery = receiver is null
                ? Task.FromResult<string?>(null)
                : Task.Run(() => post.DeliverAsync(receiver, letter.Notification, venue));
            delivery.PipeTo(owner, success: failure => new Attempted(letter, receiver?.Label, failure));
        }
    }

    public AlertTransition After(Attempted attempt, DateTimeOffset now)
    {
        var failures = attempt.Failure is null ? 0 : _receivers[attempt.Letter.Receiver].Failures + 1;
        var wait = failures == 0 ? 0 : Math.Min(Math.Pow(2, Math.Min(failures - 1, 10)), SlowestRetry.TotalSeconds);
        _receivers[attempt.Letter.Receiver] = (failures, now + TimeSpan.FromSeconds(wait));
        if (failures == 1)
        {
            log.Warning(
                "An alert could not be delivered to {Receiver}, and will be tried again: {Cause}",
                attempt.Receiver,
                attempt.Failure
            );
        }

        return new AlertTransition
        {
            Dequeued = failures == 0 || now - attempt.Letter.QueuedAt > GiveUpAfter ? [attempt.Letter.Number] : [],
        };
    }

    internal sealed record Attempted(PendingNotification Letter, string? Receiver, string? Failure);
}
