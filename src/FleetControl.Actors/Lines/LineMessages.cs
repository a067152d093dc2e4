using Akka.Actor;
using FleetControl.Domain;
using FleetControl.Domain.Fleets;
using FleetControl.Domain.Requests;

namespace FleetControl.Actors.Lines;

/// <summary>Replaces the sender's earlier place in the queue. Answered by <see cref="LineGranted"/>.</summary>
internal sealed record RequestLine(Priority Priority);

/// <summary>The line is free and stays so until the device answers with <see cref="Transmit"/> or <see cref="ReleaseLine"/>.</summary>
internal sealed record LineGranted
{
    public static LineGranted Instance { get; } = new();
}

internal sealed record Transmit(DeviceSpec Device, PrioritizedRequest Step, ImmutableArray<IActorRef> Listeners);

internal sealed record ReleaseLine
{
    public static ReleaseLine Instance { get; } = new();
}

/// <param name="Unsolicited">What the device volunteered before its reply.</param>
/// <param name="IsLineFree">The device is alone on a line without a gap, and is owed no turn. Until it asks for one, it may <see cref="Transmit"/> without.</param>
internal sealed record ExchangeCompleted(
    DeviceRequest Request,
    DeviceReply Reply,
    ImmutableDictionary<string, Value> Unsolicited,
    TimeSpan Took,
    bool IsLineFree
);

internal sealed record UnsolicitedValuesReceived(ImmutableDictionary<string, Value> Values);

/// <summary>The other end closed a connection that it usually keeps open.</summary>
internal sealed record ConnectionClosed;
