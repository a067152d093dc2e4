using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Connections;

/// <summary>What the device's side remembers of one peer. Not thread-safe.</summary>
internal sealed class Connection(IPeer peer, IFrameReader frames, ILogin? login, TimeProvider clock, Action onIdle)
    : IDisposable
{
    private ITimer? _idle;

    public IPeer Peer => peer;

    public IFrameReader Frames => frames;

    public ILogin? Login => login;

    /// <summary>The device will hang up after a reply that is still on its way, and hears no more.</summary>
    public bool IsFinishing { get; set; }

    public void RestartIdleWait(TimeSpan? limit)
    {
        if (_idle is not null)
        {
            _idle.Change(limit ?? Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
        else if (limit is { } wait && peer.CanHangUp)
        {
            _idle = clock.CreateTimer(_ => onIdle(), null, wait, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose() => _idle?.Dispose();
}
