namespace FleetControl.Domain.Requests;

/// <summary>Which request goes first on a line, from the most urgent to the least.</summary>
internal enum Priority
{
    /// <summary>Closing a shutter while a person waits for it.</summary>
    Blackout,

    /// <summary>The same on a unit of a chain that has not been heard yet, and so may cost a time-out.</summary>
    UnheardBlackout,

    /// <summary>Any other change or action that a person waits for.</summary>
    Operator,

    /// <summary>Reading back a change, or finding out why it was refused.</summary>
    Verify,

    /// <summary>Bringing a device back to its desired state, or reading it for a refresh.</summary>
    Replay,

    /// <summary>A routine query.</summary>
    Poll,
}

/// <summary>A request, and how urgently it needs the line.</summary>
internal sealed record PrioritizedRequest(DeviceRequest Request, Priority Priority);
