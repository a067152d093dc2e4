using System.IO.Ports;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Benchmarks;

/// <summary>
/// The least time that a change can take: the same commands to every device at once, each after the reply to the
/// last, with no storage and no checks.
/// </summary>
internal sealed class Baseline(string model, string[] links) : IDisposable
{
    private const int BufferSize = 256;
    private const int BaudRate = 9600;

    private static readonly TimeSpan D4000CommandGap = TimeSpan.FromMilliseconds(500);

    private readonly Stream?[] _streams = new Stream?[links.Length];

    public Task SendAsync(params string[] commands) =>
        Task.WhenAll(links.Select((_, device) => Task.Run(() => SendToDeviceAsync(device, commands))));

    public void Dispose()
    {
        foreach (var stream in _streams)
        {
            stream?.Dispose();
        }
    }

    private async Task SendToDeviceAsync(int device, string[] commands)
    {
        var link = new Uri(links[device]);
        var buffer = new byte[BufferSize];
        foreach (var (index, command) in commands.Index())
        {
            var stream = _streams[device] ?? await OpenAsync(link, buffer);
            _streams[device] = stream;
            if (model == Models.D4000 && index > 0)
            {
                await Task.Delay(D4000CommandGap);
            }

            await stream.WriteAsync(Encoding.ASCII.GetBytes(ToFrame(command)));
            await stream.ReadAtLeastAsync(buffer, 1);
            if (model == Models.Rq35k)
            {
                await stream.DisposeAsync();
                _streams[device] = null;
            }
        }
    }

    private string ToFrame(string command) =>
        model switch
        {
            Models.PjLink => $"{command}\r",
            Models.Rq35k => $"00{command}\r",
            _ => $"\u0002ADZZ;{command}\u0003",
        };

    private async Task<Stream> OpenAsync(Uri link, byte[] greetingBuffer)
    {
        if (model == Models.D4000)
        {
            var port = new SerialPort(link.AbsolutePath, BaudRate);
            port.Open();
            return port.BaseStream;
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(link.Host, link.Port);
        await socket.ReceiveAsync(greetingBuffer);
        return new NetworkStream(socket, ownsSocket: true);
    }
}
