using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator;

/// <summary>A response as it goes onto the line, after the device's faults have had their way with it.</summary>
internal sealed record Utterance(SimulatedDevice From, byte[] Bytes, TimeSpan Delay)
{
    public bool IsSplit { get; init; }

    /// <summary>How the device hangs up afterwards, if it does.</summary>
    public Ending? Then { get; init; }

    public IPeer? Asker { get; init; }

    public IEnumerable<byte[]> Writes => IsSplit ? Bytes.Chunk(1) : [Bytes];
}
