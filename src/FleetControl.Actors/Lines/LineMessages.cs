using Akka.Actor;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Lines;

/// <summary>Replaces the sender's earlier place in the queue. Answered by <see cref="LineGranted"/>.</summary>
internal sealed record RequestLine(Priority Priority);

/// <summary>
/// The line is the device's until it answers with <see cref="Transmit"/> or <see cref="ReleaseLine"/>.
/// </summary>
internal sealed record LineGranted
{
    public static LineGranted Instance { get; } = new();
}

/// <summary>Send one request to the device. Answered by <see cref="ExchangeCompleted"/>.</summary>
/// <param name="TraceListeners">Each is sent a <see cref="TraceEntry"/> for every run of bytes.</param>
internal sealed record Transmit(DeviceSpec Device, PrioritizedRequest Next, ImmutableArray<IActorRef> TraceListeners)
{
    /// <summary>It is a verification's query: its bytes are recorded, and a command may break it off.</summary>
    public bool IsVerification { get; init; }

    /// <summary>It is a read on a shared line that may end as <see cref="DeviceReply.Postponed"/>.</summary>
    public bool MayBePostponed { get; init; }
}

/// <summary>
/// A device on a shared line has taken in its exchange, and has asked for its next turn if it needs one. Until then
/// the line is granted to nobody, as that turn may be the most urgent.
/// </summary>
internal sealed record HandOver;

/// <summary>The device whose verification's query is in flight has more than a poll to send.</summary>
internal sealed record CommandWaiting;

/// <summary>The device was granted the line, and has nothing to send after all.</summary>
internal sealed record ReleaseLine
{
    public static ReleaseLine Instance { get; } = new();
}

/// <summary>A request has been answered or has failed, and the device's turn is over.</summary>
/// <param name="Unsolicited">What the device volunteered before its reply.</param>
/// <param name="IsLineFree">
/// The device is alone on a line without a gap, and is owed no turn. Until it asks for one, it may
/// <see cref="Transmit"/> without.
/// </param>
internal sealed record ExchangeCompleted(
    DeviceRequest Request,
    DeviceReply Reply,
    ImmutableDictionary<string, Value> Unsolicited,
    TimeSpan Duration,
    bool IsLineFree
)
{
    /// <summary>The bytes of a verification's query, unless it was broken off.</summary>
    public WireRecording? Wire { get; init; }
}

/// <summary>What the device volunteered while the line was idle.</summary>
internal sealed record UnsolicitedValuesReceived(ImmutableDictionary<string, Value> Values);

/// <summary>The other end closed a connection that it usually keeps open.</summary>
internal sealed record ConnectionClosed;
