using System.Net;
using System.Net.Sockets;

namespace FleetControl.Simulator.Transports;

/// <summary>A TCP port that stays bound while it refuses connections, so that nothing else can take it.</summary>
internal sealed class ReservedPort : IDisposable
{
    private Socket _socket;
    private bool _hasListened;

    public ReservedPort(IPEndPoint endpoint)
    {
        _socket = Bind(endpoint, reuseAddress: false);
        Endpoint = (IPEndPoint)_socket.LocalEndPoint!;
    }

    public IPEndPoint Endpoint { get; }

    /// <returns>The listener, which <see cref="StopListening"/> disposes.</returns>
    public Socket Listen()
    {
        if (_hasListened)
        {
            // Earlier connections may linger in TIME_WAIT.
            SetReuseAddress(_socket, true);
        }

        _socket.Listen();
        _hasListened = true;
        return _socket;
    }

    // A socket cannot stop listening, so a successor binds before it closes and the port is never free.
    public void StopListening()
    {
        using var listener = _socket;
        if (OperatingSystem.IsWindows())
        {
            // There a port is shared only if its first socket allowed that before it was bound.
            listener.Dispose();
            _socket = Bind(Endpoint, reuseAddress: true);
            return;
        }

        SetReuseAddress(listener, true);
        _socket = Bind(Endpoint, reuseAddress: true);
        SetReuseAddress(_socket, false);
    }

    public void Dispose() => _socket.Dispose();

    private static Socket Bind(IPEndPoint endpoint, bool reuseAddress)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            if (reuseAddress)
            {
                SetReuseAddress(socket, true);
            }

            socket.Bind(endpoint);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static void SetReuseAddress(Socket socket, bool reuseAddress) =>
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, reuseAddress);
}
