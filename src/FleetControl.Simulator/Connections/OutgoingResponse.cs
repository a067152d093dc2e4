namespace FleetControl.Simulator.Connections;

/// <summary>A response as it goes onto the line, with the device's faults applied.</summary>
internal sealed record OutgoingResponse(SimulatedDevice Device, byte[] Bytes, TimeSpan Delay)
{
    /// <summary>Whether it is sent a byte at a time.</summary>
    public bool IsSplit { get; init; }

    /// <summary>How the device disconnects afterwards, if it does.</summary>
    public DisconnectKind? DisconnectAfter { get; init; }

    /// <summary>The peer that sent the command.</summary>
    public IPeer? Requester { get; init; }

    /// <summary>The bytes of each write.</summary>
    public IEnumerable<byte[]> Chunks => IsSplit ? Bytes.Chunk(1) : [Bytes];
}
