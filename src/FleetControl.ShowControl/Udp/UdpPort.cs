using System.Net;
using System.Net.Sockets;

namespace FleetControl.ShowControl.Udp;

/// <summary>One packet, and the address that it came from.</summary>
internal sealed record Datagram(IPAddress Sender, byte[] Bytes);

/// <summary>Hands on packets one after another. A flood overflows the socket's buffer, and nothing else.</summary>
internal sealed class UdpPort : IDisposable
{
    private readonly UdpClient _client;

    /// <param name="isShared">Other programs on this machine may have the port too, if they also share it.</param>
    /// <exception cref="SocketException">The port is taken, or the address is not this machine's.</exception>
    public UdpPort(IPEndPoint endpoint, bool isShared = false)
    {
        _client = new UdpClient(endpoint.AddressFamily);
        try
        {
            if (isShared)
            {
                _client.Client.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            }

            _client.Client.Bind(endpoint);
        }
        catch (SocketException)
        {
            _client.Dispose();
            throw;
        }
    }

    public Socket Socket => _client.Client;

    /// <summary>Goes on until the port is disposed of.</summary>
    public void Listen(Func<Datagram, Task> handle) => _ = Task.Run(() => ListenAsync(handle));

    public void Dispose() => _client.Dispose();

    private async Task ListenAsync(Func<Datagram, Task> handle)
    {
        while (true)
        {
            try
            {
                var packet = await _client.ReceiveAsync();
                var address = packet.RemoteEndPoint.Address;
                var sender = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
                await handle(new Datagram(sender, packet.Buffer));
            }
            catch (SocketException failure) when (failure.SocketErrorCode != SocketError.OperationAborted)
            {
                // Windows reports an earlier packet's fate on the next receive.
            }
            catch (Exception failure) when (failure is ObjectDisposedException or SocketException)
            {
                return;
            }
        }
    }
}
