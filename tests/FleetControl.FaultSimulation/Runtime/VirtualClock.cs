using FleetControl.Domain.Changes;

namespace FleetControl.FaultSimulation.Runtime;

/// <summary>One machine's view of the <see cref="EventLoop"/>. Once it is stopped, none of its timers fires.</summary>
internal sealed class VirtualClock(EventLoop loop) : TimeProvider
{
    private static readonly DateTimeOffset Start = new(2027, 3, 15, 19, 0, 0, TimeSpan.Zero);

    /// <summary>How far the wall clock is from true time.</summary>
    public TimeSpan Error { get; set; }

    public bool IsStopped { get; private set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => Start + loop.Now + Error;

    public override long GetTimestamp() => loop.Now.Ticks;

    public void Stop() => IsStopped = true;

    public void After(TimeSpan delay, Action action) => loop.After(delay, () =>
        {
            if (!IsStopped)
            {
                action();
            }
        });

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new VirtualTimer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>A change leaves the earlier entry in the loop, where it does nothing.</summary>
    private sealed class VirtualTimer(VirtualClock clock, Action callback) : ITimer
    {
        private long _version;
        private bool _isDisposed;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            _version++;
            var version = _version;
            if (dueTime != Timeout.InfiniteTimeSpan)
            {
                clock.After(dueTime, () => Fire(version, period));
            }

            return !_isDisposed;
        }

        public void Dispose() => _isDisposed = true;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }

        private void Fire(long version, TimeSpan period)
        {
            if (_isDisposed || version != _version)
            {
                return;
            }

            if (period > TimeSpan.Zero)
            {
                Change(period, period);
            }

            callback();
        }
    }
}
