namespace FleetControl.Simulator;

/// <summary>A response as it goes onto the line, after the device's faults have had their way with it.</summary>
internal sealed record Utterance(SimulatedDevice From, byte[] Bytes, TimeSpan Delay);
