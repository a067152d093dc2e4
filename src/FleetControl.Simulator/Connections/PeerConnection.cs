using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Connections;

/// <summary>What the device's side remembers of one peer. Not thread-safe.</summary>
internal sealed class PeerConnection(
    IPeer peer,
    IFrameReader frameReader,
    ILogin? login,
    TimeProvider clock,
    Action onIdle
) : IDisposable
{
    private readonly HashSet<SimulatedDevice> _hungDevices = [];
    private ITimer? _idleTimer;

    public IPeer Peer => peer;

    public IFrameReader FrameReader => frameReader;

    public ILogin? Login => login;

    /// <summary>The device will disconnect after a response that is still on its way, and reads no more.</summary>
    public bool IsClosing { get; set; }

    public bool HasHung(SimulatedDevice device) => _hungDevices.Contains(device);

    /// <summary>
    /// Silences a device for the rest of this connection. A serial cable has no connection that could end, so there
    /// the device is not silenced.
    /// </summary>
    public void MarkAsHung(SimulatedDevice device)
    {
        if (peer.CanDisconnect)
        {
            _hungDevices.Add(device);
        }
    }

    /// <param name="timeout">Null lets the connection stay quiet for ever.</param>
    public void RestartIdleTimer(TimeSpan? timeout)
    {
        if (_idleTimer is not null)
        {
            _idleTimer.Change(timeout ?? Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            return;
        }

        if (timeout is { } dueTime && peer.CanDisconnect)
        {
            _idleTimer = clock.CreateTimer(_ => onIdle(), state: null, dueTime, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose() => _idleTimer?.Dispose();
}
