namespace FleetControl.Domain;

/// <summary>Wall time that keeps running forward when the system clock is set back, which would otherwise stall every poll and retry.</summary>
internal sealed class SteadyClock(TimeProvider system) : TimeProvider
{
    private readonly long _started = system.GetTimestamp();
    private long _offset = system.GetUtcNow().UtcTicks;

    public override long TimestampFrequency => system.TimestampFrequency;

    public override DateTimeOffset GetUtcNow()
    {
        var wall = system.GetUtcNow().UtcTicks;
        var elapsed = system.GetElapsedTime(_started).Ticks;
        var offset = Interlocked.Read(ref _offset);
        if (wall - elapsed > offset + TimeSpan.TicksPerSecond)
        {
            Interlocked.Exchange(ref _offset, offset = wall - elapsed);
        }

        return new DateTimeOffset(offset + elapsed, TimeSpan.Zero);
    }

    public override long GetTimestamp() => system.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        system.CreateTimer(callback, state, dueTime, period);
}
