using Akka.Actor;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Lines;

/// <summary>The sender is a unit of a line that allows broadcasts, and is to be asked before each.</summary>
internal sealed record JoinChain;

/// <summary>
/// Answers <see cref="LineGranted"/> in place of <see cref="Transmit"/>. If the units do not agree, the line is granted
/// again.
/// </summary>
/// <param name="Units">The ids of all that the venue has on the line.</param>
internal sealed record ProposeBroadcast(BroadcastProposal Proposal, ImmutableHashSet<string> Units);

/// <summary>Answered by <see cref="BroadcastVote"/>.</summary>
internal sealed record AskForConsent(BroadcastProposal Proposal);

/// <summary>
/// A unit that gives its consent takes no other message until <see cref="BroadcastStarted"/> or
/// <see cref="BroadcastCalledOff"/>, so that it still holds when the frame is sent.
/// </summary>
internal sealed record BroadcastVote(
    BroadcastConsent Consent,
    DeviceSpec Device,
    ImmutableArray<IActorRef> TraceListeners
);

/// <summary>Every unit of the line has given its consent.</summary>
internal sealed record BroadcastAgreed(
    DeviceRequest.Write Write,
    ImmutableArray<IActorRef> Units,
    ImmutableArray<BroadcastVote> Votes
);

/// <summary>The units are written to one by one.</summary>
internal sealed record BroadcastCalledOff;

/// <summary>The frame is being sent. <see cref="BroadcastCompleted"/> follows.</summary>
internal sealed record BroadcastStarted;

/// <summary>Answered by <see cref="HandOver"/>.</summary>
/// <param name="Reply">Whether the frame went out.</param>
internal sealed record BroadcastCompleted(DeviceRequest.Write Write, DeviceReply Reply);
