using FleetControl.Domain.Planning;
using FleetControl.Domain.Profiles;
using FleetControl.Domain.Requests;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Devices;

/// <summary>An action that a change has asked of a device, and the time after which it is no longer sent.</summary>
internal sealed record QueuedAction(long Revision, string Name, DateTimeOffset ExpiresAt)
{
    /// <summary>
    /// How long an action may wait: long enough for a full daisy chain to take its turns, short enough that nobody has
    /// walked away.
    /// </summary>
    public static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(60);
}

/// <summary>Actions that wait for the line. Each is sent at most once, and none is ever stored or replayed.</summary>
/// <param name="Ended">The outcomes of the latest actions, by revision.</param>
internal sealed record ActionQueue(
    ImmutableList<QueuedAction> Waiting,
    QueuedAction? InFlight,
    ImmutableSortedDictionary<long, Outcome> Ended
)
{
    private const int MaxWaiting = 32;
    private const int MaxEnded = 2 * MaxWaiting;

    public static ActionQueue Empty { get; } = new([], null, ImmutableSortedDictionary<long, Outcome>.Empty);

    /// <summary>The action that is sent next.</summary>
    public QueuedAction? Head => Waiting.IsEmpty ? null : Waiting[0];

    public ActionQueue Add(QueuedAction action)
    {
        if (Contains(action.Revision))
        {
            return this;
        }

        if (Waiting.Count >= MaxWaiting)
        {
            var reason = $"not sent: {MaxWaiting} actions are already waiting";
            return End(action, new Outcome(OutcomeState.Rejected, reason));
        }

        return this with
        {
            Waiting = Waiting.Add(action),
        };
    }

    public ActionQueue AfterSending() => this with { Waiting = Waiting.RemoveAt(0), InFlight = Head };

    /// <summary>Ends the action in flight. Its command and the observed state serve to explain a refusal.</summary>
    public ActionQueue AfterReply(DeviceReply reply, WireCommand command, ObservedState observed)
    {
        if (InFlight is not { } action)
        {
            return this;
        }

        return End(action, OutcomeOf(action.Name, reply, command, observed));
    }

    public ActionQueue End(QueuedAction action, Outcome outcome)
    {
        var inFlight = InFlight == action ? null : InFlight;
        var kept = Ended.Count >= MaxEnded ? Ended.Remove(Ended.Keys.First()) : Ended;
        return new ActionQueue(Waiting.Remove(action), inFlight, kept.SetItem(action.Revision, outcome));
    }

    private static Outcome OutcomeOf(string action, DeviceReply reply, WireCommand command, ObservedState observed)
    {
        switch (reply)
        {
            case DeviceReply.Refused { Kind: RefusalKind.NotNow } refusal:
                var reason = Reasons.RefusedForNow(command, refusal.Code, observed);
                return new Outcome(OutcomeState.Blocked, $"{action} was not done: {reason}");

            case DeviceReply.Refused { Kind: RefusalKind.Fault } refusal:
                var fault = Reasons.Failure(refusal.Code, observed);
                return new Outcome(OutcomeState.Blocked, $"{action} was not done: {fault}");
            case DeviceReply.Refused { Kind: RefusalKind.NotUnderstood } odd:
                return Outcome.Unknown(action, $"the answer {Wording.Quote(odd.Code)} is not understood");
            case DeviceReply.Refused refusal:
                return new Outcome(OutcomeState.Rejected, $"the device did not take {action} ({refusal.Code})");

            case DeviceReply.Failed { Kind: FailureKind.NoReply }:
                return Outcome.Unknown(action, "no answer");

            case DeviceReply.Failed failure:
                return new Outcome(OutcomeState.Offline, $"not sent: {failure.Reason}");

            default:
                return Outcome.Applied;
        }
    }

    private bool Contains(long revision) =>
        Ended.ContainsKey(revision)
        || InFlight?.Revision == revision
        || Waiting.Exists(action => action.Revision == revision);
}
