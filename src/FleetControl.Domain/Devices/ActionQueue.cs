using FleetControl.Domain.Requests;

namespace FleetControl.Domain.Devices;

internal sealed record QueuedAction(long Revision, string Name, DateTimeOffset ExpiresAt)
{
    /// <summary>Long enough for a full daisy chain to take its turns, short enough that nobody has walked away.</summary>
    public static readonly TimeSpan Life = TimeSpan.FromSeconds(60);
}

/// <summary>Actions that wait for the line. Each is sent at most once, and none is ever stored or replayed.</summary>
internal sealed record ActionQueue(
    ImmutableList<QueuedAction> Waiting,
    QueuedAction? InFlight,
    ImmutableSortedDictionary<long, Outcome> Ended
)
{
    private const int Capacity = 32;

    public static ActionQueue Empty { get; } = new([], null, ImmutableSortedDictionary<long, Outcome>.Empty);

    public QueuedAction? Head => Waiting.IsEmpty ? null : Waiting[0];

    public ActionQueue Add(QueuedAction action) =>
        Ended.ContainsKey(action.Revision)
        || InFlight?.Revision == action.Revision
        || Waiting.Exists(other => other.Revision == action.Revision)
            ? this
        : Waiting.Count >= Capacity
            ? End(action, new Outcome(OutcomeState.Rejected, $"not sent: {Capacity} actions are already waiting"))
        : this with { Waiting = Waiting.Add(action) };

    public ActionQueue Send() => this with { Waiting = Waiting.RemoveAt(0), InFlight = Head };

    public ActionQueue End(QueuedAction action, Outcome outcome) =>
        new(
            Waiting.Remove(action),
            InFlight == action ? null : InFlight,
            (Ended.Count >= 2 * Capacity ? Ended.Remove(Ended.Keys.First()) : Ended).SetItem(action.Revision, outcome)
        );

    public ActionQueue EndWaiting(Func<QueuedAction, Outcome?> verdict) =>
        Waiting.Aggregate(this, (queue, action) => verdict(action) is { } outcome ? queue.End(action, outcome) : queue);

    /// <param name="whyNotNow">What a refusal may be put down to.</param>
    public ActionQueue Replied(DeviceReply reply, Func<string, string> whyNotNow) =>
        InFlight is not { } action
            ? this
            : End(
                action,
                reply switch
                {
                    DeviceReply.Refused { Kind: RefusalKind.NotNow } refusal => new Outcome(
                        OutcomeState.Blocked,
                        $"{action.Name} was not done: {whyNotNow(refusal.Code)}"
                    ),
                    DeviceReply.Refused refusal => new Outcome(
                        OutcomeState.Rejected,
                        $"the device did not take {action.Name} ({refusal.Code})"
                    ),
                    DeviceReply.Failed { Kind: FailureKind.NoReply } => Outcome.Unknown(action.Name, "no answer"),
                    DeviceReply.Failed failure => new Outcome(OutcomeState.Offline, $"not sent: {failure.Reason}"),
                    _ => Outcome.Applied,
                }
            );
}
