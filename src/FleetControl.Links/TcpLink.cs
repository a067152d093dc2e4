using System.Net.Sockets;
using FleetControl.Domain.Fleets;

namespace FleetControl.Links;

/// <summary>A device's own LAN port, or a serial server that passes bytes through.</summary>
internal sealed class TcpLink : ILink
{
    private readonly Socket _socket;
    private readonly NetworkStream _stream;

    private TcpLink(Socket socket)
    {
        _socket = socket;
        _stream = new NetworkStream(socket, ownsSocket: true);
    }

    public static async Task<ILink> OpenAsync(LinkAddress.Network address, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(address.Host, address.Port, cancellation);

            // TCP lets a socket connect to itself when nothing listens on a local port in the ephemeral range.
            if (Equals(socket.LocalEndPoint, socket.RemoteEndPoint))
            {
                throw new SocketException((int)SocketError.ConnectionRefused);
            }

            return new TcpLink(socket);
        }
        catch (Exception failure) when (failure is SocketException or OperationCanceledException)
        {
            socket.Dispose();
            throw new IOException(ExplainOpenFailure(address, (failure as SocketException)?.SocketErrorCode), failure);
        }
    }

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation) =>
        _stream.WriteAsync(bytes, cancellation);

    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        var count = await _stream.ReadAsync(buffer, cancellation);
        ThrowIfClosed(count);
        return count;
    }

    public int ReadAvailable(Span<byte> buffer)
    {
        if (!_socket.Poll(microSeconds: 0, SelectMode.SelectRead))
        {
            return 0;
        }

        var count = _stream.Read(buffer);
        ThrowIfClosed(count);
        return count;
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

    /// <summary>A read of no bytes means that the other end has closed.</summary>
    private static void ThrowIfClosed(int bytesRead)
    {
        if (bytesRead == 0)
        {
            throw new EndOfStreamException();
        }
    }

    private static string ExplainOpenFailure(LinkAddress.Network address, SocketError? error) =>
        error switch
        {
            SocketError.ConnectionRefused =>
                $"{address.Line} refuses the connection; check its power, the port number, "
                    + "and that no other controller is connected",
            SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData =>
                $"the name {address.Host} is not known on this network; check the link in the device list",
            _ => $"{address.Line} cannot be reached; check its power and network cable",
        };
}
