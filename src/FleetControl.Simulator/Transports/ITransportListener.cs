using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

internal interface ITransportListener
{
    /// <returns>The greeting, if there is one.</returns>
    byte[] Connected(IPeer peer);

    void Received(IPeer peer, ReadOnlySpan<byte> bytes);

    void Left(IPeer peer, Ending ending);
}
