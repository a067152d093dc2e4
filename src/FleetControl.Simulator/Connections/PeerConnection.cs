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
    private ITimer? _idleTimer;

    public IPeer Peer => peer;

    public IFrameReader FrameReader => frameReader;

    public ILogin? Login => login;

    /// <summary>The device will disconnect after a response that is still on its way, and reads no more.</summary>
    public bool IsClosing { get; set; }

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
