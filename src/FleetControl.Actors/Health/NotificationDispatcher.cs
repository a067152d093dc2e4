using Akka.Actor;
using Akka.Event;
using FleetControl.Domain.Health;
using FleetControl.Domain.Venues;
using FleetControl.Storage;

namespace FleetControl.Actors.Health;

/// <summary>
/// Starts the deliveries and the heartbeats that are due, one at a time for each receiver. The owner gets a message
/// when one has ended.
/// </summary>
internal sealed class NotificationDispatcher(
    NotificationSender sender,
    StorageProbe storage,
    IActorRef owner,
    ILoggingAdapter log
)
{
    private readonly Dictionary<string, ReceiverQueue> _queues = [];
    private readonly HashSet<string> _busyReceivers = [];
    private readonly HeartbeatSchedule _heartbeats = new();

    public void Dispatch(AlertState state, Venue venue, DateTimeOffset now)
    {
        foreach (var receiver in venue.Receivers.Where(receiver => !_busyReceivers.Contains(receiver.Key)))
        {
            if (GetQueue(receiver).FindDue(state.WaitingFor(receiver), now) is { } pending)
            {
                Start(receiver, pending, () => sender.DeliverAsync(receiver, pending.Notification, venue));
            }
        }
    }

    public void CallHeartbeatIfDue(AlertState state, Venue venue, DateTimeOffset now)
    {
        var isBusy = _busyReceivers.Contains(Receiver.Heartbeat.OnlyKey);
        if (!isBusy && _heartbeats.TakeDue(state, venue.Receivers, now) is { } heartbeat)
        {
            Start(heartbeat, pending: null, () => CallIfStorageWorksAsync(heartbeat));
        }
    }

    /// <returns>The transition that dequeues what is done with, and keeps a failure's answer.</returns>
    public AlertTransition RecordAttempt(DeliveryAttempted attempt, AlertState state, DateTimeOffset now)
    {
        var (receiver, pending, result) = attempt;
        _busyReceivers.Remove(receiver.Key);
        LogChange(receiver, state.ProblemOf(receiver), result.Problem);
        var transition = state.NoteProblem(receiver, result.Problem);
        if (pending is null)
        {
            return transition;
        }

        var done = GetQueue(receiver).Record(pending, result, state.WaitingFor(receiver), now);
        return transition with { Dequeued = [.. done] };
    }

    /// <summary>What was refused is tried again with other settings.</summary>
    private ReceiverQueue GetQueue(Receiver receiver)
    {
        if (!_queues.TryGetValue(receiver.Key, out var queue) || queue.Receiver != receiver)
        {
            queue = new ReceiverQueue(receiver);
            _queues[receiver.Key] = queue;
        }

        return queue;
    }

    private void Start(Receiver receiver, PendingNotification? pending, Func<Task<DeliveryResult>> attempt)
    {
        _busyReceivers.Add(receiver.Key);
        Task.Run(attempt)
            .PipeTo(
                owner,
                success: result => new DeliveryAttempted(receiver, pending, result),
                failure: cause => new DeliveryAttempted(receiver, pending, new(DeliveryOutcome.TryLater, cause.Message))
            );
    }

    /// <summary>Without storage no alert is raised, so the server must not say that it is well.</summary>
    private async Task<DeliveryResult> CallIfStorageWorksAsync(Receiver.Heartbeat heartbeat)
    {
        if (await storage.CheckAsync() is not null)
        {
            return new DeliveryResult(DeliveryOutcome.TryLater, "not called, as storage takes no writes");
        }

        return await sender.CallAsync(heartbeat);
    }

    private void LogChange(Receiver receiver, string? earlierProblem, string? problem)
    {
        if (problem == earlierProblem)
        {
            return;
        }

        if (problem is null)
        {
            log.Info("Messages reach {Receiver} again", receiver.Label);
            return;
        }

        log.Warning("A message could not be delivered to {Receiver}: {Cause}", receiver.Label, problem);
    }

    /// <summary>One attempt at a delivery has ended.</summary>
    /// <param name="Pending">Null for a heartbeat.</param>
    internal sealed record DeliveryAttempted(Receiver Receiver, PendingNotification? Pending, DeliveryResult Result);
}
