using System.Net.Sockets;
using System.Text;

namespace FleetControl.Benchmarks;

/// <summary>The <see cref="Baseline"/> of a fleet whose devices take turns among some dialects.</summary>
internal sealed class MixedBaseline(ImmutableArray<Dialect> dialects, string[] links) : IDisposable
{
    private const int BufferSize = 512;

    private readonly Socket?[] _sockets = new Socket?[links.Length];

    public Task RecallAsync(int round) =>
        Task.WhenAll(links.Select((_, device) => Task.Run(() => RecallAsync(device, round))));

    public void Dispose()
    {
        foreach (var socket in _sockets)
        {
            socket?.Dispose();
        }
    }

    private static async Task ExchangeAsync(Socket socket, string command, byte[] buffer)
    {
        await socket.SendAsync(Encoding.Latin1.GetBytes(command));
        await socket.ReceiveAsync(buffer);
    }

    private static async Task<Socket> OpenAsync(Uri link, Dialect dialect, byte[] buffer)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(link.Host, link.Port);
        if (dialect.Greets)
        {
            await socket.ReceiveAsync(buffer);
        }

        if (dialect.Hello is { } hello)
        {
            await ExchangeAsync(socket, hello, buffer);
        }

        return socket;
    }

    private async Task RecallAsync(int device, int round)
    {
        var dialect = dialects[device % dialects.Length];
        var buffer = new byte[BufferSize];
        foreach (var (index, command) in (round % 2 == 0 ? dialect.SceneA : dialect.SceneB).Index())
        {
            if (index > 0)
            {
                await Task.Delay(dialect.Gap);
            }

            var socket = _sockets[device] ?? await OpenAsync(new Uri(links[device]), dialect, buffer);
            _sockets[device] = socket;
            await ExchangeAsync(socket, command, buffer);
            if (dialect.ClosesAfterReply)
            {
                socket.Dispose();
                _sockets[device] = null;
            }
        }
    }
}
