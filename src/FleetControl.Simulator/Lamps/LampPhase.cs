namespace FleetControl.Simulator.Lamps;

/// <summary>Where a lamp is in its power cycle. The numbers are the codes of <see cref="LampValues.Power"/>.</summary>
internal enum LampPhase
{
    Off = 0,
    Warming = 1,
    On = 2,
    Cooling = 3,
}
