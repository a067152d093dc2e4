namespace FleetControl.Simulator.Connections;

internal enum Ending
{
    Close,
    Reset,
}
