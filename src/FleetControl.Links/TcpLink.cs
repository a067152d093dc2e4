using System.Net;
using System.Net.Sockets;

namespace FleetControl.Links;

/// <summary>A device's own LAN port, or a serial server that passes bytes through.</summary>
internal sealed class TcpLink : ILink
{
    private const int BufferLength = 256;

    private readonly byte[] _received = new byte[BufferLength];
    private readonly TelnetFilter _telnet = new();
    private readonly Socket _socket;
    private readonly NetworkStream _stream;

    private TcpLink(Socket socket)
    {
        _socket = socket;
        _stream = new NetworkStream(socket, ownsSocket: true);
    }

    public bool IsTelnet => _telnet.IsTelnet;

    /// <exception cref="SocketException">The connection failed.</exception>
    public static async Task<ILink> OpenAsync(IPEndPoint endpoint, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(endpoint, cancellation);

            // TCP lets a socket connect to itself when nothing listens on a local port in the ephemeral range.
            if (Equals(socket.LocalEndPoint, socket.RemoteEndPoint))
            {
                throw new SocketException((int)SocketError.ConnectionRefused);
            }

            return new TcpLink(socket);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation) =>
        _stream.WriteAsync(_telnet.Encode(bytes), cancellation);

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        while (true)
        {
            var count = await _stream.ReadAsync(RoomFor(buffer.Length), cancellation);
            var dataCount = Decode(count, buffer.Span);
            if (dataCount > 0)
            {
                return dataCount;
            }
        }
    }

    public int ReadAvailable(Span<byte> buffer)
    {
        if (!_socket.Poll(microSeconds: 0, SelectMode.SelectRead))
        {
            return 0;
        }

        var count = _stream.Read(RoomFor(buffer.Length).Span);
        return Decode(count, buffer);
    }

    public async Task WaitUntilReadableAsync()
    {
        try
        {
            _ = await _socket.ReceiveAsync(Memory<byte>.Empty);
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
        {
            // The next read reports it.
        }
    }

    /// <summary>
    /// The stream shuts the socket down before it closes it. A device that takes only one connection would hold on to
    /// one that was reset.
    /// </summary>
    public void Dispose() => _stream.Dispose();

    private Memory<byte> RoomFor(int dataLength) =>
        _received.AsMemory(0, Math.Min(BufferLength, dataLength - TelnetFilter.MaxHeldBytes));

    /// <summary>A read of no bytes means that the other end has closed.</summary>
    private int Decode(int bytesRead, Span<byte> data)
    {
        if (bytesRead == 0)
        {
            throw new EndOfStreamException();
        }

        return _telnet.Decode(_received.AsSpan(0, bytesRead), data);
    }
}
