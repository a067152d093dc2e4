namespace FleetControl.Simulator.Panasonic;

/// <summary>The columns of the acceptability tables. AV MUTE is <see cref="Shutter"/>.</summary>
[Flags]
internal enum ProjectorConditions
{
    None = 0,
    Security = 1,
    Standby = 2,
    NoSignal = 4,
    Shutter = 8,
    Freeze = 16,
    TestPattern = 32,
    Remote = 64,
}
