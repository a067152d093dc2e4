using System.Net;
using System.Net.Sockets;

namespace FleetControl.Tests.ShowControl.Mqtt;

/// <summary>Stands before a broker, and holds back all that a client sends after a CONNECT with a last will.</summary>
internal sealed class StallingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly int _brokerPort;

    public StallingProxy(int brokerPort)
    {
        _brokerPort = brokerPort;
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Url => $"mqtt://{_listener.LocalEndpoint}";

    public void Release() => _released.TrySetResult();

    public void Dispose()
    {
        Release();
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var broker = new TcpClient();
        await broker.ConnectAsync(IPAddress.Loopback, _brokerPort);
        var answers = broker.GetStream().CopyToAsync(client.GetStream());
        var connect = new byte[1024];
        var length = await client.GetStream().ReadAsync(connect);
        await broker.GetStream().WriteAsync(connect.AsMemory(0, length));
        if (connect.AsSpan().IndexOf("offline"u8) >= 0)
        {
            await _released.Task;
        }

        await Task.WhenAny(answers, client.GetStream().CopyToAsync(broker.GetStream()));
    }
}
