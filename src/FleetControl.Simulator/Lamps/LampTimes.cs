namespace FleetControl.Simulator.Lamps;

/// <summary>How long the phases of a lamp's power cycle take.</summary>
/// <param name="IgnitionSeconds">The start of the warm-up, during which the projector ignores every command.</param>
internal readonly record struct LampTimes(int IgnitionSeconds, int WarmUpSeconds, int CoolingSeconds);
