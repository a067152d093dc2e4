using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Tests.Host;

/// <summary>A real socket in the place of systemd's.</summary>
internal sealed class NotifySocket : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly ConcurrentQueue<string> _messages = new();

    public NotifySocket(string name)
    {
        Name = name;
        _socket.Bind(new UnixDomainSocketEndPoint(name.StartsWith('@') ? $"\0{name[1..]}" : name));
        _ = ReceiveAsync();
    }

    public string Name { get; }

    public IEnumerable<string> Messages => _messages;

    public int Count(string start) => _messages.Count(message => message.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Waits until so many messages have begun like this.</summary>
    public Task WaitForAsync(string start, int count = 1) => Eventually.True(() => Count(start) >= count, start);

    public void Dispose() => _socket.Dispose();

    private async Task ReceiveAsync()
    {
        var buffer = new byte[4096];
        while (true)
        {
            var length = await _socket.ReceiveAsync(buffer);
            _messages.Enqueue(Encoding.UTF8.GetString(buffer, 0, length));
        }
    }
}
