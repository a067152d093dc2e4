namespace FleetControl.Simulator.Lamps;

/// <summary>In seconds. A lamp is deaf at the start of its warm-up.</summary>
internal readonly record struct LampTimes(int Deaf, int WarmUp, int Cooling);
