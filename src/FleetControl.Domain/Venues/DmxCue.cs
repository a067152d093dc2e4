using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Venues;

/// <summary>What a channel does to shutters when it rises.</summary>
internal enum ShutterMove
{
    Open,
    Closed,

    /// <summary>Opens them, and closes them when it falls.</summary>
    Follow,
}

/// <summary>What happens when a lighting desk raises a channel past half.</summary>
internal abstract record DmxCue(int Channel)
{
    public bool FiresOnFall => this is MoveShutters { Move: ShutterMove.Follow };

    internal sealed record RecallScene(int Channel, string Scene) : DmxCue(Channel);

    internal sealed record RunJob(int Channel, string Job) : DmxCue(Channel);

    internal sealed record MoveShutters(int Channel, Selection Selection, ShutterMove Move) : DmxCue(Channel)
    {
        public Value ValueAfter(bool isRising) => isRising && Move != ShutterMove.Closed ? Value.Open : Value.Closed;
    }
}
