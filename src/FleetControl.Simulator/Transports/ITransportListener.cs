using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

/// <summary>What a transport tells about its peers and their bytes.</summary>
internal interface ITransportListener
{
    /// <returns>The greeting, if there is one.</returns>
    byte[] OnConnected(IPeer peer);

    void OnReceived(IPeer peer, ReadOnlySpan<byte> bytes);

    void OnDisconnected(IPeer peer, DisconnectKind kind);
}
