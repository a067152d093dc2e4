using System.Net.Sockets;
using FleetControl.Simulator.Connections;

namespace FleetControl.Simulator.Transports;

internal sealed class SocketPeer(Socket socket) : IPeer
{
    public bool CanHangUp => true;

    // A controller that closes and reconnects at once can be accepted before its FIN has been read.
    public bool HasLeft
    {
        get
        {
            try
            {
                return socket.Poll(0, SelectMode.SelectRead)
                    && socket.Available == 0
                    && !socket.Poll(0, SelectMode.SelectError)
                    && socket.Connected;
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
            HangUp(Ending.Reset);
        }
    }

    public void HangUp(Ending ending)
    {
        try
        {
            if (ending == Ending.Reset)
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
            // The peer hung up first.
        }

        socket.Dispose();
    }

    /// <summary>Passes on all that the peer sends, until either side hangs up.</summary>
    public async Task ServeAsync(ITransportListener listener)
    {
        var buffer = new byte[256];
        var ending = Ending.Close;
        try
        {
            socket.NoDelay = true;
            if (listener.Connected(this) is [_, ..] greeting)
            {
                await SendAsync(greeting).ConfigureAwait(false);
            }

            while (await socket.ReceiveAsync(buffer.AsMemory()).ConfigureAwait(false) is > 0 and var count)
            {
                listener.Received(this, buffer.AsSpan(0, count));
            }
        }
        catch (Exception error) when (IsSocketFailure(error))
        {
            ending = Ending.Reset;
        }
        finally
        {
            listener.Left(this, ending);
            socket.Dispose();
        }
    }
}
