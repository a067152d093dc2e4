using System.Net;
using FleetControl.Simulator.Connections;
using FleetControl.Simulator.Transports;

namespace FleetControl.Simulator;

/// <summary>One cable's worth of devices behind a TCP port or a pseudo-terminal.</summary>
internal sealed class SimulatedLine : IAsyncDisposable, ITransportListener
{
    // Two locks, because unplugging waits for a transport's reader, which may be waiting to deliver.
    private readonly Lock _plugging = new();
    private readonly Lock _traffic = new();
    private readonly Dictionary<IPeer, ReplyQueue> _ownReplies = [];
    private readonly Switchboard _switchboard;
    private readonly SimulationOptions _options;
    private readonly ITransport _transport;
    private volatile ReplyQueue? _replies;
    private bool _disposed;

    private SimulatedLine(
        IReadOnlyList<SimulatedDevice> devices,
        SimulationOptions options,
        Func<ITransport> createTransport
    )
    {
        Devices = [.. devices];
        _switchboard = new Switchboard(Devices);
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

        foreach (var device in Devices)
        {
            device.FaultChanged += OnFaultChanged;
        }
    }

    public string Link => _transport.Link;

    public IReadOnlyList<SimulatedDevice> Devices { get; }

    public bool IsPlugged => _replies is not null;

    /// <summary>Replies waiting for their time. Once one counts here, advancing a fake clock releases it.</summary>
    public int PendingReplies
    {
        get
        {
            lock (_traffic)
            {
                return (_replies?.Count ?? 0) + _ownReplies.Values.Sum(replies => replies.Count);
            }
        }
    }

    public static SimulatedLine OnTcp(
        IReadOnlyList<SimulatedDevice> devices,
        SimulationOptions options,
        IPEndPoint? endpoint = null
    ) =>
        new(devices, options, () =>
            new TcpTransport(endpoint ?? new IPEndPoint(IPAddress.Loopback, 0), devices[0].Scheme)
        );

    /// <param name="path">Becomes a symbolic link to the terminal, so the port keeps its name when plugged back in.</param>
    public static SimulatedLine OnPseudoTerminal(
        IReadOnlyList<SimulatedDevice> devices,
        SimulationOptions options,
        string path
    ) =>
        devices.FirstOrDefault(device => device.HasOwnPort) is { } networked
            ? throw new ArgumentException($"'{networked.Id}' is on its LAN port, so it cannot have a serial line.")
            : new(devices, options, () => new PseudoTerminalTransport(path));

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
                _transport.Open(this);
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

    byte[] ITransportListener.Connected(IPeer peer) => _switchboard.Accept(peer);

    void ITransportListener.Received(IPeer peer, ReadOnlySpan<byte> bytes)
    {
        lock (_traffic)
        {
            if (_replies is not { } shared)
            {
                return;
            }

            foreach (var reply in _switchboard.Deliver(peer, bytes))
            {
                (reply.From.HasOwnPort ? RepliesTo(peer) : shared).Enqueue(reply, _options.ReplyDelay + reply.Delay);
            }
        }
    }

    void ITransportListener.Left(IPeer peer, Ending ending)
    {
        lock (_traffic)
        {
            _switchboard.Forget(peer, ending);
            if (_ownReplies.Remove(peer, out var replies))
            {
                replies.Dispose();
            }
        }
    }

    private ReplyQueue RepliesTo(IPeer peer) =>
        _ownReplies.GetValueOrDefault(peer) ?? (_ownReplies[peer] = new ReplyQueue(_options.Clock, SendAsync));

    private bool DropReplies()
    {
        lock (_traffic)
        {
            var replies = _replies;
            _replies = null;
            replies?.Dispose();
            _switchboard.ForgetAll();
            return replies is not null;
        }
    }

    private void OnFaultChanged(Fault fault, bool isActive)
    {
        lock (_plugging)
        {
            if (fault == Fault.HalfOpen && isActive && IsPlugged)
            {
                _transport.Renew(this);
            }
        }
    }

    private async ValueTask SendAsync(Utterance reply)
    {
        if (_switchboard.Route(reply) is { } peer)
        {
            foreach (var write in reply.Writes)
            {
                await peer.SendAsync(write).ConfigureAwait(false);
            }
        }

        _switchboard.Finish(reply);
    }
}
