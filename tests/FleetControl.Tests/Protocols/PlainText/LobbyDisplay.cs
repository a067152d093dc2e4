using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text;
using FleetControl.Tests.Links;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>The made-up display of docs/devices/text.md, on a loopback port.</summary>
internal sealed class LobbyDisplay : IDisposable
{
    private readonly ScriptedServer _server;
    private readonly ConcurrentDictionary<string, string> _values = new()
    {
        ["INPUT"] = "1",
        ["VOLUME"] = "020",
        ["TEMP"] = "41.5 C",
    };

    private NetworkStream? _stream;

    public LobbyDisplay(string power = "STANDBY")
    {
        _values["POWER"] = power;
        _server = new ScriptedServer(ServeAsync);
    }

    public int Port => _server.Port;

    /// <summary>All that it was sent but queries.</summary>
    public ConcurrentQueue<string> Commands { get; } = [];

    /// <summary>It does not change what it answers, so only this line can tell a controller.</summary>
    public Task AnnounceSleepAsync() => ScriptedServer.SayAsync(_stream!, "EVENT KEY POWER\r\nEVENT SLEEP\r\n> ");

    public void Dispose() => _server.Dispose();

    private async Task ServeAsync(NetworkStream stream)
    {
        _stream = stream;
        using var reader = new StreamReader(stream, Encoding.Latin1);
        while (await reader.ReadLineAsync() is { } command)
        {
            await ScriptedServer.SayAsync(stream, $"{Answer(command)}\r\n> ");
        }
    }

    private string Answer(string command)
    {
        var words = command.Split(' ');
        if (words is ["GET", var asked] && _values.TryGetValue(asked, out var current))
        {
            return $"{asked}={current}";
        }

        Commands.Enqueue(command);
        switch (words)
        {
            case ["ADJUST"]:
                return "OK";
            case ["SET", "INPUT", _] when _values["POWER"] != "ON":
                return "ERR 2";
            case ["SET", "POWER" or "INPUT" or "VOLUME", var value]:
                _values[words[1]] = value;
                return "OK";
            default:
                return "ERR 1";
        }
    }
}
