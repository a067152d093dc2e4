using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Tests.Links;

/// <summary>A loopback port that runs one script on each connection, and then hangs up.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public ScriptedServer(Func<NetworkStream, Task> script)
    {
        _listener.Start();
        Port = ((IPEndPoint)_listener.LocalEndpoint).Port;
        _ = Task.Run(() => ServeAsync(script));
    }

    public int Port { get; }

    public static async Task SayAsync(NetworkStream stream, string text) =>
        await stream.WriteAsync(Encoding.Latin1.GetBytes(text));

    public static async Task<string> HearAsync(NetworkStream stream)
    {
        var buffer = new byte[256];
        var count = await stream.ReadAsync(buffer);
        return Encoding.Latin1.GetString(buffer, 0, count);
    }

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(Func<NetworkStream, Task> script)
    {
        try
        {
            while (true)
            {
                using var client = await _listener.AcceptTcpClientAsync();
                await script(client.GetStream());
            }
        }
        catch (Exception failure) when (failure is SocketException or IOException or InvalidOperationException)
        {
            // The test has ended.
        }
    }
}
