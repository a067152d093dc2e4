using System.Net;
using System.Net.Sockets;

namespace FleetControl.Tests.ShowControl;

/// <summary>A desk or a show computer at 127.0.0.2. The server gets the same port, at 127.0.0.1.</summary>
internal sealed class LoopbackPeer : IDisposable
{
    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Parse("127.0.0.2"), 0));

    public IPEndPoint Endpoint => (IPEndPoint)_socket.Client.LocalEndPoint!;

    public IPEndPoint Server => new(IPAddress.Loopback, Endpoint.Port);

    public bool HasReceived => _socket.Available > 0;

    public void Send(params byte[][] packets)
    {
        foreach (var packet in packets)
        {
            _socket.Send(packet, Server);
        }
    }

    /// <summary>Over the loopback interface only.</summary>
    public void SendToGroup(string group, byte[] packet)
    {
        var loopback = IPAddress.Loopback.GetAddressBytes();
        _socket.Client.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, loopback);
        _socket.Client.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, 0);
        _socket.Send(packet, new IPEndPoint(IPAddress.Parse(group), Endpoint.Port));
    }

    public async Task<byte[]> ReceiveAsync()
    {
        var packet = await _socket.ReceiveAsync().WaitAsync(Eventually.Timeout);
        return packet.Buffer;
    }

    public void Dispose() => _socket.Dispose();
}
