namespace FleetControl.Simulator.Connections;

/// <summary>How a connection ends: with an orderly close, or with a TCP reset.</summary>
internal enum DisconnectKind
{
    Close,
    Reset,
}
