using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Connections;

/// <summary>
/// Joins peers to the devices of one line: all devices receive every frame, and the first answers broadcasts.
/// A device with its own LAN port keeps its peers apart. A serial server cannot tell whose response it carries,
/// and gives it to the peer that connected or sent last.
/// </summary>
internal sealed class ConnectionManager
{
    private readonly Lock _lock = new();

    // The one that connected or sent last is at the end.
    private readonly List<PeerConnection> _connections = [];
    private readonly IReadOnlyList<SimulatedDevice> _devices;

    // A serial line is one byte stream, whichever peers feed it. Null on a LAN port.
    private readonly IFrameReader? _sharedFrameReader;

    // Runs while a device that takes one connection only has not yet released a socket that was reset.
    private readonly Countdown _socketHold;

    public ConnectionManager(IReadOnlyList<SimulatedDevice> devices)
    {
        if (devices.Count == 0)
        {
            throw new ArgumentException("A line needs at least one device.", nameof(devices));
        }

        if (devices.Count > 1 && devices.Any(device => device.HasLanPort))
        {
            throw new ArgumentException("A device with its own LAN port cannot share a line.", nameof(devices));
        }

        _devices = devices;
        _sharedFrameReader = IsLanPort ? null : FirstDevice.CreateFrameReader();
        _socketHold = new Countdown(FirstDevice.Clock);
        foreach (var device in devices)
        {
            device.FaultChanged += OnFaultChanged;
            device.NetworkChanged += OnNetworkChanged;
        }
    }

    /// <summary>No device on the line is on the network, so its port is closed.</summary>
    public bool HasLeftNetwork => _devices.All(device => device.HasLeftNetwork);

    private static byte[] PortBusyMessage => "Port already in use\r\n"u8.ToArray();

    private SimulatedDevice FirstDevice => _devices[0];

    private bool IsLanPort => FirstDevice.HasLanPort;

    private TimeSpan? IdleTimeout => _devices.Min(device => device.IdleTimeout);

    /// <summary>Null unless a device takes one connection only.</summary>
    private TimeSpan? SocketHoldTime => _devices.Max(device => device.GetFaultDelay(Fault.OneConnection));

    /// <returns>The greeting, if there is one.</returns>
    public byte[] Accept(IPeer peer)
    {
        lock (_lock)
        {
            foreach (var device in _devices)
            {
                device.CountConnection();
            }

            if (peer.CanDisconnect && IsRefusingConnections())
            {
                peer.Disconnect(DisconnectKind.Reset);
                return [];
            }

            if (peer.CanDisconnect && FindDeviceWith(Fault.PortBusy) is not null)
            {
                peer.CloseAfterGreeting();
                return PortBusyMessage;
            }

            var (login, greeting) = FirstDevice.AcceptConnection();
            var frameReader = _sharedFrameReader ?? FirstDevice.CreateFrameReader();
            var connection = new PeerConnection(peer, frameReader, login, FirstDevice.Clock, CloseWhenIdle);
            _connections.Add(connection);
            connection.RestartIdleTimer(IdleTimeout);
            return greeting;
        }

        void CloseWhenIdle() => Disconnect(peer, DisconnectKind.Close);
    }

    /// <summary>Gives a peer's bytes to the devices, and returns their responses.</summary>
    public IReadOnlyList<OutgoingResponse> Deliver(IPeer peer, ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            var connection = Find(peer);
            if (connection is null || connection.IsClosing)
            {
                return [];
            }

            MarkAsLatest(connection);
            connection.RestartIdleTimer(IdleTimeout);

            if (FindDeviceWith(Fault.PortBusy) is { } busyDevice)
            {
                // Only a serial cable gets here: it has no connection to refuse.
                return [CreateLinkResponse(busyDevice, peer, PortBusyMessage)];
            }

            List<OutgoingResponse> responses = [];
            if (FindDeviceWith(Fault.Echo) is { } echoingDevice)
            {
                responses.Add(CreateLinkResponse(echoingDevice, peer, bytes.ToArray()));
            }

            foreach (var frame in connection.FrameReader.Read(bytes))
            {
                DeliverFrame(connection, frame, responses);
                if (connection.IsClosing)
                {
                    break;
                }
            }

            return responses;
        }
    }

    /// <summary>The peer that gets a response that is leaving now, if any does.</summary>
    public IPeer? Route(OutgoingResponse response)
    {
        lock (_lock)
        {
            var connection = IsLanPort ? Find(response.Requester) : _connections.LastOrDefault();
            if (connection is null)
            {
                return null;
            }

            connection.RestartIdleTimer(IdleTimeout);
            return response.Device.HasFault(Fault.PowerCut) ? null : connection.Peer;
        }
    }

    /// <summary>Disconnects the requester, if the device does so after this response.</summary>
    public void OnResponseSent(OutgoingResponse response)
    {
        if (response.DisconnectAfter is { } kind && response.Requester is { CanDisconnect: true } requester)
        {
            Disconnect(requester, kind);
        }
    }

    /// <summary>Forgets a peer that has disconnected.</summary>
    public void Remove(IPeer peer, DisconnectKind kind)
    {
        lock (_lock)
        {
            if (!TryRemove(peer))
            {
                return;
            }

            if (kind == DisconnectKind.Reset && SocketHoldTime is { } holdTime)
            {
                _socketHold.Start(holdTime);
            }
        }
    }

    /// <summary>Forgets every peer without telling it. None of them is read or answered again.</summary>
    public void AbandonAll()
    {
        lock (_lock)
        {
            foreach (var connection in _connections)
            {
                connection.Dispose();
            }

            _connections.Clear();
        }
    }

    /// <summary>Bytes that come from the link, so that the device's own faults do not change them.</summary>
    private static OutgoingResponse CreateLinkResponse(SimulatedDevice device, IPeer peer, byte[] bytes) =>
        new(device, bytes, TimeSpan.Zero) { Requester = peer };

    private SimulatedDevice? FindDeviceWith(Fault fault) => _devices.FirstOrDefault(device => device.HasFault(fault));

    private void DeliverFrame(PeerConnection connection, byte[] frame, List<OutgoingResponse> responses)
    {
        for (var index = 0; index < _devices.Count; index++)
        {
            var response = _devices[index].Receive(frame, answersBroadcasts: index == 0, connection);
            if (response is null)
            {
                continue;
            }

            responses.Add(response with { Requester = connection.Peer });
            if (response.DisconnectAfter is not null && connection.Peer.CanDisconnect)
            {
                connection.IsClosing = true;
            }
        }
    }

    private bool IsRefusingConnections()
    {
        if (HasLeftNetwork || (IsLanPort && FirstDevice.HasFault(Fault.PowerCut)))
        {
            return true;
        }

        var takesOneConnectionOnly = SocketHoldTime is not null;
        if (!takesOneConnectionOnly)
        {
            return false;
        }

        return _socketHold.IsRunning || _connections.Exists(connection => !connection.Peer.HasDisconnected);
    }

    private PeerConnection? Find(IPeer? peer) => _connections.Find(connection => connection.Peer == peer);

    private void MarkAsLatest(PeerConnection connection)
    {
        _connections.Remove(connection);
        _connections.Add(connection);
    }

    private bool TryRemove(IPeer peer)
    {
        if (Find(peer) is not { } connection)
        {
            return false;
        }

        _connections.Remove(connection);
        connection.Dispose();
        return true;
    }

    private void Disconnect(IPeer peer, DisconnectKind kind)
    {
        lock (_lock)
        {
            if (TryRemove(peer))
            {
                peer.Disconnect(kind);
            }
        }
    }

    private void OnFaultChanged(Fault fault, bool isActive)
    {
        lock (_lock)
        {
            if (fault == Fault.HalfOpen && isActive)
            {
                AbandonAll();
            }
            else if (fault == Fault.PowerCut && isActive && IsLanPort)
            {
                DisconnectAll(DisconnectKind.Reset);
            }
            else if (fault == Fault.PortBusy && isActive)
            {
                DisconnectAll(DisconnectKind.Close);
            }
            else if (fault == Fault.IdleClose)
            {
                RestartIdleTimers();
            }
        }
    }

    private void OnNetworkChanged()
    {
        lock (_lock)
        {
            if (HasLeftNetwork)
            {
                DisconnectAll(DisconnectKind.Close);
            }
        }
    }

    private void DisconnectAll(DisconnectKind kind)
    {
        foreach (var connection in _connections.Where(connection => connection.Peer.CanDisconnect).ToList())
        {
            Disconnect(connection.Peer, kind);
        }
    }

    private void RestartIdleTimers()
    {
        // A copy, because a timer that is due at once may remove its connection.
        foreach (var connection in _connections.ToList())
        {
            connection.RestartIdleTimer(IdleTimeout);
        }
    }
}
