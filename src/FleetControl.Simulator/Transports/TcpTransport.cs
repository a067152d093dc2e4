using System.Net;
using System.Net.Sockets;

namespace FleetControl.Simulator.Transports;

/// <summary>A serial server: it cannot tell whose reply it carries, and gives it to the client that connected or spoke last.</summary>
internal sealed class TcpTransport(IPEndPoint endpoint) : ITransport
{
    private static readonly TimeSpan AcceptRetryDelay = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly List<Socket> _clients = [];
    private readonly ReservedPort _port = IPAddress.IsLoopback(endpoint.Address)
        ? new ReservedPort(endpoint)
        : throw new ArgumentException($"The simulator listens on loopback addresses only, not on {endpoint.Address}.");

    private volatile Socket? _listener;

    public string Link => $"tcp://{_port.Endpoint}";

    public void Open(Action<ReadOnlySpan<byte>> receive)
    {
        var listener = _port.Listen();
        _listener = listener;
        _ = Task.Run(() => AcceptAsync(listener, receive));
    }

    public void Close()
    {
        // Refuse first, or a client that reconnects the moment it is dropped would get back in.
        _listener = null;
        _port.StopListening();
        DropClients();
    }

    public async ValueTask SendAsync(byte[] bytes)
    {
        Socket? client;
        lock (_gate)
        {
            client = _clients.LastOrDefault();
        }

        try
        {
            if (client is not null)
            {
                await client.SendAsync(bytes.AsMemory()).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (IsSocketFailure(error))
        {
            Drop(client!);
        }
    }

    public void Dispose()
    {
        _listener = null;
        _port.Dispose();
        DropClients();
    }

    private static bool IsSocketFailure(Exception error) => error is SocketException or ObjectDisposedException;

    private async Task AcceptAsync(Socket listener, Action<ReadOnlySpan<byte>> receive)
    {
        while (_listener == listener)
        {
            try
            {
                var client = await listener.AcceptAsync().ConfigureAwait(false);
                _ = ServeAsync(client, listener, receive);
            }
            catch (Exception error) when (IsSocketFailure(error))
            {
                // Out of file descriptors, say. That passes in real time, not on the simulation's clock.
                await Task.Delay(AcceptRetryDelay).ConfigureAwait(false);
            }
        }
    }

    private async Task ServeAsync(Socket client, Socket listener, Action<ReadOnlySpan<byte>> receive)
    {
        var buffer = new byte[256];
        try
        {
            client.NoDelay = true;
            var count = 0;
            while (TryGiveFloor(client, listener))
            {
                receive(buffer.AsSpan(0, count));
                count = await client.ReceiveAsync(buffer.AsMemory()).ConfigureAwait(false);
                if (count == 0)
                {
                    break;
                }
            }
        }
        catch (Exception error) when (IsSocketFailure(error))
        {
            // A reset is just another way to leave.
        }
        finally
        {
            Drop(client);
        }
    }

    private bool TryGiveFloor(Socket client, Socket listener)
    {
        lock (_gate)
        {
            if (_listener != listener)
            {
                return false;
            }

            _clients.Remove(client);
            _clients.Add(client);
            return true;
        }
    }

    private void Drop(Socket client)
    {
        lock (_gate)
        {
            _clients.Remove(client);
        }

        client.Dispose();
    }

    private void DropClients()
    {
        Socket[] clients;
        lock (_gate)
        {
            clients = [.. _clients];
        }

        Array.ForEach(clients, Drop);
    }
}
