using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FleetControl.Benchmarks.Partitions;

/// <summary>The port of one simulated device. It notes who sends each command, queries included, and when.</summary>
internal sealed class WireTap : IDisposable
{
    private const int BufferBytes = 4096;

    /// <summary>A device that goes to another node and is back sooner than this never left.</summary>
    private static readonly TimeSpan MinAbsence = TimeSpan.FromSeconds(1);

    private readonly TcpListener _listener = new(IPAddress.Parse(TrialNetwork.HubAddress), 0);
    private readonly List<Command> _commands = [];
    private readonly Uri _device;

    public WireTap(string deviceLink)
    {
        _device = new Uri(deviceLink);
        _listener.Start();
        _ = AcceptAsync();
    }

    public string Link => $"{_device.Scheme}://{_listener.LocalEndpoint}";

    /// <summary>The longest time without a command, from that timestamp until now.</summary>
    public TimeSpan FindLongestSilence(long since)
    {
        var moments = GetCommands(since).Select(command => command.At).Prepend(since).ToList();
        moments.Add(Stopwatch.GetTimestamp());
        return moments.Zip(moments.Skip(1), Stopwatch.GetElapsedTime).Max();
    }

    /// <summary>
    /// Whether a node sent again after another had begun: on the connection that it had, or too soon for the device to
    /// have moved there and back.
    /// </summary>
    public bool HadTwoWriters(long since)
    {
        var lastByNode = new Dictionary<IPAddress, Command>();
        Command? previous = null;
        foreach (var command in GetCommands(since))
        {
            var node = command.From.Address;
            if (lastByNode.TryGetValue(node, out var last) && last != previous && IsSameTurn(last, command))
            {
                return true;
            }

            lastByNode[node] = command;
            previous = command;
        }

        return false;
    }

    public void Dispose() => _listener.Dispose();

    private static bool IsSameTurn(Command earlier, Command later) =>
        earlier.From.Equals(later.From) || Stopwatch.GetElapsedTime(earlier.At, later.At) < MinAbsence;

    private List<Command> GetCommands(long since)
    {
        lock (_commands)
        {
            return _commands.FindAll(command => command.At >= since);
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient node)
    {
        using (node)
        {
            using var device = new TcpClient();
            await device.ConnectAsync(_device.Host, _device.Port);
            await Task.WhenAny(device.GetStream().CopyToAsync(node.GetStream()), RelayCommandsAsync(node, device));
        }
    }

    private async Task RelayCommandsAsync(TcpClient node, TcpClient device)
    {
        var from = (IPEndPoint)node.Client.RemoteEndPoint!;
        var buffer = new byte[BufferBytes];
        while (await node.GetStream().ReadAsync(buffer) is > 0 and var length)
        {
            lock (_commands)
            {
                _commands.Add(new Command(from, Stopwatch.GetTimestamp()));
            }

            await device.GetStream().WriteAsync(buffer.AsMemory(0, length));
        }
    }

    /// <summary>Bytes that a node sent, at a timestamp of <see cref="Stopwatch"/>.</summary>
    private sealed record Command(IPEndPoint From, long At);
}
