using System.Net;
using FleetControl.Simulator.Connections;
using FleetControl.Simulator.Transports;

namespace FleetControl.Simulator;

/// <summary>The devices on one cable, behind a TCP port or a pseudo-terminal.</summary>
internal sealed class SimulatedLine : IAsyncDisposable, ITransportListener
{
    private const int AnyFreePort = 0;

    // Two locks, because unplugging waits for a transport's reader, which may be waiting to deliver.
    private readonly Lock _plugLock = new();
    private readonly Lock _trafficLock = new();

    // A device on its own LAN port answers each peer separately.
    private readonly Dictionary<IPeer, ResponseQueue> _queuesByPeer = [];
    private readonly ConnectionManager _connections;
    private readonly SimulationOptions _options;
    private readonly ITransport _transport;

    // Serial devices share this one. It is null while the line is unplugged.
    private volatile ResponseQueue? _sharedQueue;
    private bool _isTransportOpen;
    private bool _isDisposed;

    private SimulatedLine(
        IReadOnlyList<SimulatedDevice> devices,
        SimulationOptions options,
        Func<ITransport> createTransport
    )
    {
        Devices = [.. devices];
        _connections = new ConnectionManager(Devices);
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
            device.NetworkChanged += OnNetworkChanged;
        }
    }

    public string Link => _transport.Link;

    public IReadOnlyList<SimulatedDevice> Devices { get; }

    public bool IsPlugged => _sharedQueue is not null;

    /// <summary>Responses waiting for their time. Once one counts here, advancing a fake clock releases it.</summary>
    public int PendingReplies
    {
        get
        {
            lock (_trafficLock)
            {
                var sharedCount = _sharedQueue?.Count ?? 0;
                return sharedCount + _queuesByPeer.Values.Sum(queue => queue.Count);
            }
        }
    }

    // A serial port stays where it is, however deeply its device sleeps.
    private bool HasLeftNetwork => _transport is TcpTransport && _connections.HasLeftNetwork;

    /// <param name="endpoint">Null takes a free loopback port.</param>
    public static SimulatedLine CreateOnTcp(
        IReadOnlyList<SimulatedDevice> devices,
        SimulationOptions options,
        IPEndPoint? endpoint = null
    )
    {
        var listenOn = endpoint ?? new IPEndPoint(IPAddress.Loopback, AnyFreePort);
        return new SimulatedLine(devices, options, () => new TcpTransport(listenOn, devices[0].Scheme));
    }

    /// <param name="path">
    /// Becomes a symbolic link to the terminal, so the port keeps its name when plugged back in.
    /// </param>
    public static SimulatedLine CreateOnPseudoTerminal(
        IReadOnlyList<SimulatedDevice> devices,
        SimulationOptions options,
        string path
    )
    {
        if (devices.FirstOrDefault(device => device.HasLanPort) is { } lanDevice)
        {
            throw new ArgumentException($"'{lanDevice.Id}' is on its LAN port, so it cannot have a serial line.");
        }

        return new SimulatedLine(devices, options, () => new PseudoTerminalTransport(path));
    }

    public void Plug()
    {
        lock (_plugLock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (IsPlugged)
            {
                return;
            }

            lock (_trafficLock)
            {
                OpenTransportIfOnNetwork();
                _sharedQueue = new ResponseQueue(_options.Clock, SendAsync);
            }
        }
    }

    public void Unplug()
    {
        lock (_plugLock)
        {
            StopTraffic();
            CloseTransport();
        }
    }

    public ValueTask DisposeAsync()
    {
        lock (_plugLock)
        {
            _isDisposed = true;
            StopTraffic();
            _transport.Dispose();
            _isTransportOpen = false;
        }

        return ValueTask.CompletedTask;
    }

    byte[] ITransportListener.OnConnected(IPeer peer) => _connections.Accept(peer);

    void ITransportListener.OnReceived(IPeer peer, ReadOnlySpan<byte> bytes)
    {
        lock (_trafficLock)
        {
            if (_sharedQueue is not { } sharedQueue)
            {
                return;
            }

            foreach (var response in _connections.Deliver(peer, bytes))
            {
                var queue = response.Device.HasLanPort ? GetOrAddQueue(peer) : sharedQueue;
                queue.Enqueue(response, _options.ReplyDelay + response.Delay);
            }
        }
    }

    void ITransportListener.OnDisconnected(IPeer peer, DisconnectKind kind)
    {
        lock (_trafficLock)
        {
            _connections.Remove(peer, kind);
            if (_queuesByPeer.Remove(peer, out var queue))
            {
                queue.Dispose();
            }
        }
    }

    private ResponseQueue GetOrAddQueue(IPeer peer)
    {
        if (!_queuesByPeer.TryGetValue(peer, out var queue))
        {
            queue = new ResponseQueue(_options.Clock, SendAsync);
            _queuesByPeer.Add(peer, queue);
        }

        return queue;
    }

    private void StopTraffic()
    {
        lock (_trafficLock)
        {
            var queue = _sharedQueue;
            _sharedQueue = null;
            queue?.Dispose();
            _connections.AbandonAll();
        }
    }

    private void OnFaultChanged(Fault fault, bool isActive)
    {
        lock (_plugLock)
        {
            if (fault == Fault.HalfOpen && isActive && IsPlugged)
            {
                _transport.PrepareForNewPeer(this);
            }
        }
    }

    private void OnNetworkChanged()
    {
        lock (_plugLock)
        {
            if (HasLeftNetwork)
            {
                CloseTransport();
            }
            else if (IsPlugged)
            {
                OpenTransportIfOnNetwork();
            }
        }
    }

    private void OpenTransportIfOnNetwork()
    {
        if (_isTransportOpen || HasLeftNetwork)
        {
            return;
        }

        _transport.Open(this);
        _isTransportOpen = true;
    }

    private void CloseTransport()
    {
        if (!_isTransportOpen)
        {
            return;
        }

        _transport.Close();
        _isTransportOpen = false;
    }

    private async ValueTask SendAsync(OutgoingResponse response)
    {
        if (_connections.Route(response) is { } peer)
        {
            foreach (var chunk in response.Chunks)
            {
                await peer.SendAsync(chunk).ConfigureAwait(false);
            }
        }

        _connections.OnResponseSent(response);
    }
}
