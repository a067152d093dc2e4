namespace FleetControl.Simulator.Connections;

/// <summary>
/// Joins peers to the devices of one line: all hear every frame, and the first answers broadcasts.
/// A device with its own LAN port keeps its peers apart. A serial server cannot tell whose reply it carries,
/// and gives it to the peer that connected or spoke last.
/// </summary>
internal sealed class Switchboard
{
    private readonly Lock _gate = new();
    private readonly List<Connection> _live = [];
    private readonly IReadOnlyList<SimulatedDevice> _devices;
    private readonly IFrameReader? _serialFrames;
    private readonly Countdown _heldSocket;

    public Switchboard(IReadOnlyList<SimulatedDevice> devices)
    {
        _devices = devices switch
        {
            [] => throw new ArgumentException("A line needs at least one device.", nameof(devices)),
            [_, _, ..] when devices.Any(device => device.HasOwnPort) => throw new ArgumentException(
                "A device with its own LAN port cannot share a line.",
                nameof(devices)
            ),
            _ => devices,
        };
        _serialFrames = First.HasOwnPort ? null : First.CreateFrameReader();
        _heldSocket = new Countdown(First.Clock);
        foreach (var device in devices)
        {
            device.FaultChanged += OnFaultChanged;
        }
    }

    private SimulatedDevice First => _devices[0];

    private TimeSpan? IdleLimit => _devices.Min(device => device.IdleLimit);

    private TimeSpan? SocketHold => _devices.Max(device => device.DelayOf(Fault.OneConnection));

    /// <returns>The greeting, if there is one.</returns>
    public byte[] Accept(IPeer peer)
    {
        lock (_gate)
        {
            foreach (var device in _devices)
            {
                device.CountConnection();
            }

            if (peer.CanHangUp && IsRefusing())
            {
                peer.HangUp(Ending.Reset);
                return [];
            }

            var (login, greeting) = First.Greet();
            var connection = new Connection(peer, _serialFrames ?? First.CreateFrameReader(), login, First.Clock, () =>
                HangUp(peer, Ending.Close)
            );
            _live.Add(connection);
            connection.RestartIdleWait(IdleLimit);
            return greeting;
        }
    }

    public IReadOnlyList<Utterance> Deliver(IPeer peer, ReadOnlySpan<byte> bytes)
    {
        lock (_gate)
        {
            if (Find(peer) is not { IsFinishing: false } connection)
            {
                return [];
            }

            _live.Remove(connection);
            _live.Add(connection);
            connection.RestartIdleWait(IdleLimit);

            List<Utterance> replies = [];
            foreach (var frame in connection.Frames.Read(bytes).TakeWhile(_ => !connection.IsFinishing))
            {
                foreach (
                    var reply in _devices
                        .Select((device, position) => device.Hear(frame, position == 0, connection.Login))
                        .OfType<Utterance>()
                )
                {
                    replies.Add(reply with { Asker = peer });
                    connection.IsFinishing |= reply.Then is not null && peer.CanHangUp;
                }
            }

            return replies;
        }
    }

    /// <summary>Who gets a reply that is leaving now, if anybody does.</summary>
    public IPeer? Route(Utterance reply)
    {
        lock (_gate)
        {
            var connection = First.HasOwnPort ? Find(reply.Asker) : _live.LastOrDefault();
            connection?.RestartIdleWait(IdleLimit);
            return reply.From.DelayOf(Fault.PowerCut) is null ? connection?.Peer : null;
        }
    }

    /// <summary>Does what the device does once the reply has left.</summary>
    public void Finish(Utterance reply)
    {
        if (reply is { Then: { } ending, Asker: { CanHangUp: true } asker })
        {
            HangUp(asker, ending);
        }
    }

    /// <summary>The peer has gone.</summary>
    public void Forget(IPeer peer, Ending ending)
    {
        lock (_gate)
        {
            if (Remove(peer) && ending == Ending.Reset && SocketHold is { } hold)
            {
                _heldSocket.Start(hold);
            }
        }
    }

    /// <summary>No peer is told, and none is heard or answered again.</summary>
    public void ForgetAll()
    {
        lock (_gate)
        {
            _live.ForEach(connection => connection.Dispose());
            _live.Clear();
        }
    }

    private bool IsRefusing() =>
        (First.HasOwnPort && First.DelayOf(Fault.PowerCut) is not null)
        || (SocketHold is not null && (_heldSocket.IsRunning || _live.Exists(connection => !connection.Peer.HasLeft)));

    private Connection? Find(IPeer? peer) => _live.Find(connection => connection.Peer == peer);

    private bool Remove(IPeer peer)
    {
        using var connection = Find(peer);
        return connection is not null && _live.Remove(connection);
    }

    private void HangUp(IPeer peer, Ending ending)
    {
        lock (_gate)
        {
            if (Remove(peer))
            {
                peer.HangUp(ending);
            }
        }
    }

    private void OnFaultChanged(Fault fault, bool isActive)
    {
        lock (_gate)
        {
            switch (fault)
            {
                case Fault.HalfOpen when isActive:
                    ForgetAll();
                    break;
                case Fault.PowerCut when isActive && First.HasOwnPort:
                    _live.ToList().ForEach(connection => HangUp(connection.Peer, Ending.Reset));
                    break;
                case Fault.IdleClose:
                    _live.ToList().ForEach(connection => connection.RestartIdleWait(IdleLimit));
                    break;
            }
        }
    }
}
