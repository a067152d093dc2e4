namespace FleetControl.Simulator.Lamps;

/// <summary>Numbered as Panasonic's <c>Q$S</c> reports them.</summary>
internal enum LampPhase
{
    Off = 0,
    Warming = 1,
    On = 2,
    Cooling = 3,
}
