using System.Net;
using FleetControl.Simulator.Transports;

namespace FleetControl.Simulator;

/// <summary>One cable's worth of devices behind a TCP port or a pseudo-terminal.</summary>
internal sealed class SimulatedLine : IAsyncDisposable
{
    // Two locks, because unplugging waits for a transport's reader, which may be waiting to deliver.
    private readonly Lock _plugging = new();
    private readonly Lock _traffic = new();
    private readonly SimulatedBus _bus;
    private readonly SimulationOptions _options;
    private readonly ITransport _transport;
    private volatile ReplyQueue? _replies;
    private bool _disposed;

    private SimulatedLine(IReadOnlyList<SimulatedDevice> devices, SimulationOptions options, Func<ITransport> createTransport)
    {
        Devices = [.. devices];
        _bus = new SimulatedBus(Devices);
        _options = options;
        _transport = createTransport();
        try
        {
            Plug();
        }
        catch
        {
            _transport.Dispose();
            throw;
        }
    }

    public string Link => _transport.Link;

    public IReadOnlyList<SimulatedDevice> Devices { get; }

    public bool IsPlugged => _replies is not null;

    /// <summary>Replies waiting for their time. Once one counts here, advancing a fake clock releases it.</summary>
    public int PendingReplies => _replies?.Count ?? 0;

    public static SimulatedLine OnTcp(IReadOnlyList<SimulatedDevice> devices, SimulationOptions options, IPEndPoint? endpoint = null) =>
        new(devices, options, () => new TcpTransport(endpoint ?? new IPEndPoint(IPAddress.Loopback, 0)));

    /// <param name="path">Becomes a symbolic link to the terminal, so the port keeps its name when plugged back in.</param>
    public static SimulatedLine OnPseudoTerminal(IReadOnlyList<SimulatedDevice> devices, SimulationOptions options, string path) =>
        new(devices, options, () => new PseudoTerminalTransport(path));

    public void Plug()
    {
        lock (_plugging)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (IsPlugged)
            {
                return;
            }

            lock (_traffic)
            {
                _transport.Open(Receive);
                _replies = new ReplyQueue(_options.Clock, SendAsync);
            }
        }
    }

    public void Unplug()
    {
        lock (_plugging)
        {
            if (DropReplies())
            {
                _transport.Close();
            }
        }
    }

    public ValueTask DisposeAsync()
    {
        lock (_plugging)
        {
            _disposed = true;
            DropReplies();
            _transport.Dispose();
        }

        return ValueTask.CompletedTask;
    }

    private bool DropReplies()
    {
        lock (_traffic)
        {
            var replies = _replies;
            _replies = null;
            replies?.Dispose();
            return replies is not null;
        }
    }

    private void Receive(ReadOnlySpan<byte> bytes)
    {
        lock (_traffic)
        {
            if (_replies is not { } replies)
            {
                return;
            }

            foreach (var reply in _bus.Deliver(bytes))
            {
                replies.Enqueue(reply, _options.ReplyDelay + reply.Delay);
            }
        }
    }

    private ValueTask SendAsync(Utterance reply) =>
        reply.From.Faults.Contains(Fault.PowerCut) ? ValueTask.CompletedTask : _transport.SendAsync(reply.Bytes);
}
