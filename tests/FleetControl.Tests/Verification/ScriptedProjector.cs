using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FleetControl.Tests.Verification;

/// <summary>A PJLink device on loopback whose answers a test dictates. It takes any digest.</summary>
internal sealed class ScriptedProjector : IDisposable
{
    public const string Challenge = "498e4a67";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public ScriptedProjector()
    {
        _listener.Start();
        _ = AcceptAsync();
    }

    /// <summary>By command name. Null is silence, and any other name is answered ERR1.</summary>
    public ConcurrentDictionary<string, string?> Answers { get; } =
        new()
        {
            ["POWR"] = "1",
            ["CLSS"] = "2",
            ["INPT"] = "31",
            ["AVMT"] = "30",
            ["ERST"] = "000000",
        };

    public ConcurrentQueue<string> Commands { get; } = new();

    public string Link => $"tcp://{_listener.LocalEndpoint}";

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ServeAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task ServeAsync(TcpClient client)
    {
        using var connection = client;
        var stream = connection.GetStream();
        using var reader = new StreamReader(stream);
        await stream.WriteAsync(Encoding.UTF8.GetBytes($"PJLINK 1 {Challenge}\r"));
        var buffer = new char[256];
        while (await reader.ReadAsync(buffer) is > 0 and var count)
        {
            var line = new string(buffer, 0, count).TrimEnd();
            var command = line[line.IndexOf('%', StringComparison.Ordinal)..];
            Commands.Enqueue(command);
            if (Answer(command) is { } answer)
            {
                await stream.WriteAsync(Encoding.UTF8.GetBytes($"{command[..6]}={answer}\r"));
            }
        }
    }

    private string? Answer(string command)
    {
        var name = command[2..6];
        if (command.EndsWith('?'))
        {
            return Answers.GetValueOrDefault(name, "ERR1");
        }

        Answers[name] = command[7..];
        return "OK";
    }
}
