using System.IO.Ports;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Benchmarks;

/// <summary>The floor: the same commands to every device at once, each after the reply to the last, with no storage and no checks.</summary>
internal sealed class Baseline(string model, string[] links) : IDisposable
{
    private readonly Stream?[] _streams = new Stream?[links.Length];

    public Task SendAsync(params string[] commands) =>
        Task.WhenAll(links.Select((_, device) => Task.Run(() => TalkAsync(device, commands))));

    public void Dispose() => Array.ForEach(_streams, stream => stream?.Dispose());

    private async Task TalkAsync(int device, string[] commands)
    {
        var (link, buffer) = (new Uri(links[device]), new byte[256]);
        foreach (var (index, command) in commands.Index())
        {
            var stream = _streams[device] ??= await OpenAsync(link, buffer);
            await Task.Delay(model == Stand.D4000 && index > 0 ? 500 : 0);
            await stream.WriteAsync(
                Encoding.ASCII.GetBytes(
                    model switch
                    {
                        Stand.PjLink => $"{command}\r",
                        Stand.Rq35k => $"00{command}\r",
                        _ => $"\u0002ADZZ;{command}\u0003",
                    }
                )
            );
            await stream.ReadAtLeastAsync(buffer, 1);
            if (model == Stand.Rq35k)
            {
                await stream.DisposeAsync();
                _streams[device] = null;
            }
        }
    }

    private async Task<Stream> OpenAsync(Uri link, byte[] buffer)
    {
        if (model == Stand.D4000)
        {
            var port = new SerialPort(link.AbsolutePath, 9600);
            port.Open();
            return port.BaseStream;
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(link.Host, link.Port);
        await socket.ReceiveAsync(buffer);
        return new NetworkStream(socket, ownsSocket: true);
    }
}
