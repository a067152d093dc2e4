using FleetControl.Actors.Lines;

namespace FleetControl.Actors.Devices;

/// <summary>Where a <see cref="DeviceActor"/> stands with the ledger and with its line.</summary>
internal enum DevicePhase
{
    /// <summary>
    /// It waits for <see cref="ApplyMissedChanges"/>, and decides nothing. Its own journal may be behind, and acting
    /// on that could undo a newer change.
    /// </summary>
    CatchingUp,

    /// <summary>It must ask for the line before it sends.</summary>
    Idle,

    /// <summary>It has sent <see cref="RequestLine"/>, and waits for <see cref="LineGranted"/>.</summary>
    WaitingForLine,

    /// <summary>It has sent <see cref="Transmit"/>, and waits for <see cref="ExchangeCompleted"/>.</summary>
    Exchanging,

    /// <summary>It has the line to itself, and may send anything but a poll without asking.</summary>
    IdleOnFreeLine,
}
