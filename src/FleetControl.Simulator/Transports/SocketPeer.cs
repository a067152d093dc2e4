using System.Net.Sockets;
using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

/// <summary>The controller at the far end of a TCP connection.</summary>
internal sealed class SocketPeer(Socket socket) : IPeer
{
    private const int BufferSize = 256;

    private bool _closesAfterGreeting;

    public bool CanDisconnect => true;

    // A controller that closes and reconnects at once can be accepted before its FIN has been read.
    public bool HasDisconnected
    {
        get
        {
            try
            {
                var isAtEndOfStream = socket.Poll(0, SelectMode.SelectRead) && socket.Available == 0;
                return isAtEndOfStream && !socket.Poll(0, SelectMode.SelectError) && socket.Connected;
            }
            catch (Exception error) when (IsSocketFailure(error))
            {
                return false;
            }
        }
    }

    public static bool IsSocketFailure(Exception error) => error is SocketException or ObjectDisposedException;

    public async ValueTask SendAsync(byte[] bytes)
    {
        try
        {
            await socket.SendAsync(bytes.AsMemory()).ConfigureAwait(false);
        }
        catch (Exception error) when (IsSocketFailure(error))
        {
            Disconnect(DisconnectKind.Reset);
        }
    }

    public void Disconnect(DisconnectKind kind)
    {
        try
        {
            if (kind == DisconnectKind.Reset)
            {
                socket.Close(timeout: 0);
            }
            else
            {
                // Without this, disposing a socket that is being read sends a reset.
                socket.Shutdown(SocketShutdown.Send);
            }
        }
        catch (Exception error) when (IsSocketFailure(error))
        {
            // The peer disconnected first.
        }

        socket.Dispose();
    }

    public void CloseAfterGreeting() => _closesAfterGreeting = true;

    /// <summary>Passes on all that the peer sends, until either side disconnects.</summary>
    public async Task ServeAsync(ITransportListener listener)
    {
        var buffer = new byte[BufferSize];
        var kind = DisconnectKind.Close;
        try
        {
            socket.NoDelay = true;
            var greeting = listener.OnConnected(this);
            if (greeting.Length > 0)
            {
                await SendAsync(greeting).ConfigureAwait(false);
            }

            if (_closesAfterGreeting)
            {
                Disconnect(DisconnectKind.Close);
                return;
            }

            while (true)
            {
                var count = await socket.ReceiveAsync(buffer.AsMemory()).ConfigureAwait(false);
                if (count == 0)
                {
                    return;
                }

                listener.OnReceived(this, buffer.AsSpan(0, count));
            }
        }
        catch (Exception error) when (IsSocketFailure(error))
        {
            kind = DisconnectKind.Reset;
        }
        finally
        {
            listener.OnDisconnected(this, kind);
            socket.Dispose();
        }
    }
}
