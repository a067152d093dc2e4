using System.Net;
using System.Net.Sockets;
using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

/// <summary>A serial server, or a device's own LAN port.</summary>
internal sealed class TcpTransport(IPEndPoint endpoint, string scheme) : ITransport
{
    private static readonly TimeSpan AcceptRetryDelay = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly List<SocketPeer> _peers = [];
    private readonly ReservedPort _port = IPAddress.IsLoopback(endpoint.Address)
        ? new ReservedPort(endpoint)
        : throw new ArgumentException($"The simulator listens on loopback addresses only, not on {endpoint.Address}.");

    private volatile Socket? _listening;

    public string Link => $"{scheme}://{_port.Endpoint}";

    public void Open(ITransportListener listener)
    {
        var listening = _port.Listen();
        _listening = listening;
        _ = Task.Run(() => AcceptAsync(listening, listener));
    }

    public void Renew(ITransportListener listener)
    {
        // A listening port always has room.
    }

    public void Close()
    {
        // Refuse first, or a client that reconnects the moment it is dropped would get back in.
        _listening = null;
        _port.StopListening();
        DropPeers();
    }

    public void Dispose()
    {
        _listening = null;
        _port.Dispose();
        DropPeers();
    }

    private async Task AcceptAsync(Socket listening, ITransportListener listener)
    {
        while (_listening == listening)
        {
            try
            {
                _ = ServeAsync(
                    new SocketPeer(await listening.AcceptAsync().ConfigureAwait(false)),
                    listening,
                    listener
                );
            }
            catch (Exception error) when (SocketPeer.IsSocketFailure(error))
            {
                // Out of file descriptors, say. That passes in real time, not on the simulation's clock.
                await Task.Delay(AcceptRetryDelay).ConfigureAwait(false);
            }
        }
    }

    private async Task ServeAsync(SocketPeer peer, Socket listening, ITransportListener listener)
    {
        lock (_gate)
        {
            if (_listening != listening)
            {
                peer.HangUp(Ending.Reset);
                return;
            }

            _peers.Add(peer);
        }

        await peer.ServeAsync(listener).ConfigureAwait(false);
        lock (_gate)
        {
            _peers.Remove(peer);
        }
    }

    private void DropPeers()
    {
        SocketPeer[] peers;
        lock (_gate)
        {
            peers = [.. _peers];
        }

        Array.ForEach(peers, peer => peer.HangUp(Ending.Reset));
    }
}
