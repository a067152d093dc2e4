using Akka.Actor;

namespace FleetControl.Actors.Lines;

/// <summary>Replaces the sender's earlier place in the queue. Answered by <see cref="YourTurn"/>.</summary>
internal sealed record WantTurn(Priority Priority);

/// <summary>The line is free and stays so until the device answers with <see cref="Transmit"/> or <see cref="Pass"/>.</summary>
internal sealed record YourTurn
{
    public static YourTurn Instance { get; } = new();
}

internal sealed record Transmit(DeviceSpec Device, Step Step, ImmutableArray<IActorRef> Listeners);

internal sealed record Pass
{
    public static Pass Instance { get; } = new();
}

/// <param name="Heard">What the device volunteered before its reply.</param>
/// <param name="IsLineFree">The device is alone on a line without a gap, and is owed no turn. Until it asks for one, it may <see cref="Transmit"/> without.</param>
internal sealed record Exchanged(
    Request Request,
    Reply Reply,
    ImmutableDictionary<string, Value> Heard,
    TimeSpan Took,
    bool IsLineFree
);

internal sealed record Overheard(ImmutableDictionary<string, Value> Values);

/// <summary>The other end closed a connection that it usually keeps open.</summary>
internal sealed record HungUp;
