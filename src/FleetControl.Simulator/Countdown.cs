namespace FleetControl.Simulator;

/// <summary>A wait that is worked out from the clock on each look, so that it needs no timer.</summary>
internal sealed class Countdown(TimeProvider clock)
{
    private long _startedAt;
    private TimeSpan _length;

    public TimeSpan Left => _length == TimeSpan.Zero ? TimeSpan.Zero : _length - clock.GetElapsedTime(_startedAt);

    public bool IsRunning => Left > TimeSpan.Zero;

    public void Start(TimeSpan length) => (_startedAt, _length) = (clock.GetTimestamp(), length);
}
