using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>
/// Chooses what one receiver is sent next: one notification at a time, the oldest first. One that is refused steps
/// aside and stays in the outbox, as only a later delivery shows whether the message or the settings were at fault.
/// </summary>
internal sealed class ReceiverQueue(Receiver receiver)
{
    private static readonly TimeSpan MaxRetryInterval = TimeSpan.FromMinutes(1);

    private readonly Dictionary<long, DeliveryOutcome> _refusals = [];
    private int _failures;
    private DateTimeOffset _pausedUntil;
    private DateTimeOffset _retryRefusedAt;

    /// <summary>The settings with which all this was learnt.</summary>
    public Receiver Receiver { get; } = receiver;

    /// <param name="waiting">The oldest first.</param>
    public PendingNotification? FindDue(IReadOnlyList<PendingNotification> waiting, DateTimeOffset now)
    {
        if (now < _pausedUntil)
        {
            return null;
        }

        if (waiting.FirstOrDefault(pending => !_refusals.ContainsKey(pending.Number)) is { } untried)
        {
            return untried;
        }

        if (now < _retryRefusedAt)
        {
            return null;
        }

        return waiting.FirstOrDefault(pending => _refusals[pending.Number] == DeliveryOutcome.AddressRefused);
    }

    /// <returns>The numbers of the notifications that are done with.</returns>
    public List<long> Record(
        PendingNotification sent,
        DeliveryResult result,
        IReadOnlyList<PendingNotification> waiting,
        DateTimeOffset now
    )
    {
        ForgetAllBut(waiting);
        if (result.Outcome is DeliveryOutcome.Delivered or DeliveryOutcome.PartlyDelivered)
        {
            _failures = 0;
            _retryRefusedAt = now;
            var overtaken = waiting.Where(pending => IsOvertaken(pending, sent));
            return [.. overtaken.Select(pending => pending.Number), sent.Number];
        }

        var isRefusedAgainAfterDelivery = _failures == 0 && _refusals.ContainsKey(sent.Number);
        _failures++;
        if (result.Outcome == DeliveryOutcome.TryLater)
        {
            var interval = GetRetryInterval();
            _pausedUntil = now + (result.RetryAfter > interval ? result.RetryAfter : interval);
            return [];
        }

        if (isRefusedAgainAfterDelivery)
        {
            return [sent.Number];
        }

        _refusals[sent.Number] = result.Outcome;
        _retryRefusedAt = now + GetRetryInterval();
        return [];
    }

    /// <summary>
    /// A delivery proves the settings, so a message that was refused is itself at fault. And an alert's beginning must
    /// not arrive after its end.
    /// </summary>
    private bool IsOvertaken(PendingNotification pending, PendingNotification delivered)
    {
        if (!_refusals.TryGetValue(pending.Number, out var refusal))
        {
            return false;
        }

        var isOutdated = pending.Number < delivered.Number && pending.Notification.Id == delivered.Notification.Id;
        return isOutdated || refusal == DeliveryOutcome.MessageRefused;
    }

    private void ForgetAllBut(IReadOnlyList<PendingNotification> waiting)
    {
        foreach (var number in _refusals.Keys.Except(waiting.Select(pending => pending.Number)).ToList())
        {
            _refusals.Remove(number);
        }
    }

    /// <summary>One second, doubled with each further failure.</summary>
    private TimeSpan GetRetryInterval()
    {
        var seconds = Math.Pow(2, _failures - 1);
        return TimeSpan.FromSeconds(Math.Min(seconds, MaxRetryInterval.TotalSeconds));
    }
}
