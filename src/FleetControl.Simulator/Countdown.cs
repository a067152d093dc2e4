namespace FleetControl.Simulator;

/// <summary>A wait that is worked out from the clock each time it is read, so that it needs no timer.</summary>
internal sealed class Countdown(TimeProvider clock)
{
    private long _startedAt;
    private TimeSpan _duration;

    public TimeSpan Remaining =>
        _duration == TimeSpan.Zero ? TimeSpan.Zero : _duration - clock.GetElapsedTime(_startedAt);

    public bool IsRunning => Remaining > TimeSpan.Zero;

    public void Start(TimeSpan duration)
    {
        _startedAt = clock.GetTimestamp();
        _duration = duration;
    }
}
