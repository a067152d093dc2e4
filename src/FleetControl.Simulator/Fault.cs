namespace FleetControl.Simulator;

/// <summary>What can be broken on demand; <see cref="FaultNames.Describe"/> explains each.</summary>
internal enum Fault
{
    Unplug,
    PowerCut,
    NoSignal,
    Slow,
    LateReply,
    Garbage,
    Silent,
}
