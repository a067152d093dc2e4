using System.Net;
using System.Net.Sockets;
using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

/// <summary>A serial server, or a device's own LAN port.</summary>
internal sealed class TcpTransport : ITransport
{
    private static readonly TimeSpan AcceptRetryDelay = TimeSpan.FromMilliseconds(100);

    private readonly Lock _lock = new();
    private readonly List<SocketPeer> _peers = [];
    private readonly ReservedPort _port;
    private readonly string _scheme;

    // Null while the transport is closed.
    private volatile Socket? _listeningSocket;

    public TcpTransport(IPEndPoint endpoint, string scheme)
    {
        if (!IPAddress.IsLoopback(endpoint.Address))
        {
            throw new ArgumentException(
                $"The simulator listens on loopback addresses only, not on {endpoint.Address}."
            );
        }

        _port = new ReservedPort(endpoint);
        _scheme = scheme;
    }

    public string Link => $"{_scheme}://{_port.Endpoint}";

    public void Open(ITransportListener listener)
    {
        var listeningSocket = _port.Listen();
        _listeningSocket = listeningSocket;
        _ = Task.Run(() => AcceptAsync(listeningSocket, listener));
    }

    public void PrepareForNewPeer(ITransportListener listener)
    {
        // A listening port always has room.
    }

    public void Close()
    {
        // Refuse first, or a client that reconnects the moment it is dropped would get back in.
        _listeningSocket = null;
        _port.StopListening();
        DropPeers();
    }

    public void Dispose()
    {
        _listeningSocket = null;
        _port.Dispose();
        DropPeers();
    }

    private async Task AcceptAsync(Socket listeningSocket, ITransportListener listener)
    {
        while (_listeningSocket == listeningSocket)
        {
            try
            {
                var socket = await listeningSocket.AcceptAsync().ConfigureAwait(false);
                _ = ServeAsync(new SocketPeer(socket), listeningSocket, listener);
            }
            catch (Exception error) when (SocketPeer.IsSocketFailure(error))
            {
                // Out of file descriptors, say. That passes in real time, not on the simulation's clock.
                await Task.Delay(AcceptRetryDelay).ConfigureAwait(false);
            }
        }
    }

    private async Task ServeAsync(SocketPeer peer, Socket listeningSocket, ITransportListener listener)
    {
        lock (_lock)
        {
            if (_listeningSocket != listeningSocket)
            {
                peer.Disconnect(DisconnectKind.Reset);
                return;
            }

            _peers.Add(peer);
        }

        await peer.ServeAsync(listener).ConfigureAwait(false);
        lock (_lock)
        {
            _peers.Remove(peer);
        }
    }

    private void DropPeers()
    {
        SocketPeer[] peers;
        lock (_lock)
        {
            peers = [.. _peers];
        }

        foreach (var peer in peers)
        {
            peer.Disconnect(DisconnectKind.Reset);
        }
    }
}
