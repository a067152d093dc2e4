using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Health;

/// <summary>Gives a corrected webhook what waited for its old address, and drops what nobody will get.</summary>
internal sealed class OutboxUpkeep
{
    /// <summary>By then it is no news.</summary>
    public static readonly TimeSpan MaxPendingAge = TimeSpan.FromDays(1);

    /// <summary>An address may be corrected in two edits: one takes it out, and the next adds the right one.</summary>
    private static readonly TimeSpan MaxTimeWithoutReceiver = TimeSpan.FromHours(1);

    private Dictionary<string, DateTimeOffset> _removedAt = [];

    public AlertTransition Review(AlertState state, ImmutableArray<Receiver> receivers, DateTimeOffset now)
    {
        var keys = receivers.Select(receiver => receiver.Key).ToList();
        var removed = state.Outbox.Select(pending => pending.Receiver).Except(keys).ToList();
        _removedAt = removed.ToDictionary(key => key, key => _removedAt.GetValueOrDefault(key, now));

        ImmutableList<string> webhooks = [.. keys.Where(Receiver.Webhook.IsKey)];
        if (!webhooks.SequenceEqual(state.Webhooks ?? []))
        {
            return Readdress(state, webhooks, removed.FindAll(Receiver.Webhook.IsKey));
        }

        var expired = state.Outbox.Where(pending => IsExpired(pending, state, now));
        var outdatedProblems = state.DeliveryProblems?.Keys.Except(keys).ToList() ?? [];
        return new AlertTransition
        {
            Dequeued = [.. expired.Select(pending => pending.Number)],
            DeliveryProblems =
                outdatedProblems.Count == 0 ? null : state.DeliveryProblems!.RemoveRange(outdatedProblems),
        };
    }

    /// <param name="stranded">The webhooks that are gone, and have notifications waiting.</param>
    private static AlertTransition Readdress(AlertState state, ImmutableList<string> webhooks, List<string> stranded)
    {
        var known = state.Webhooks ?? [];
        var added = webhooks.Except(known).ToList();
        var replaced = known.Except(webhooks).ToList();

        // Where several were corrected at once, each goes by its place in the list.
        var isOneForOne = replaced.Count == added.Count && replaced.Exists(stranded.Contains);
        var successors = (isOneForOne ? replaced : stranded).Zip(added).ToDictionary();
        var moved = state.Outbox.FindAll(pending => successors.ContainsKey(pending.Receiver));
        return new AlertTransition
        {
            Webhooks = webhooks,
            Dequeued = [.. moved.Select(pending => pending.Number)],
            Queued = [.. moved.Select(pending => pending with { Receiver = successors[pending.Receiver] })],
        };
    }

    /// <summary>What is old only because the server was off still gets its attempt.</summary>
    private bool IsExpired(PendingNotification pending, AlertState state, DateTimeOffset now)
    {
        if (_removedAt.TryGetValue(pending.Receiver, out var removedAt))
        {
            return now - removedAt > MaxTimeWithoutReceiver;
        }

        var isFailing = state.DeliveryProblems?.ContainsKey(pending.Receiver) == true;
        return isFailing && now - pending.QueuedAt > MaxPendingAge;
    }
}
