namespace FleetControl.Domain;

/// <summary>
/// Wall time that keeps running forward when the system clock is set back, which would otherwise stall every poll and
/// retry.
/// </summary>
internal sealed class SteadyClock(TimeProvider system) : TimeProvider
{
    /// <summary>The system clock is followed forward only when it is ahead by more than this.</summary>
    private const long ToleranceTicks = TimeSpan.TicksPerSecond;

    private readonly long _startTimestamp = system.GetTimestamp();

    /// <summary>The wall time at the start. The present time is this plus the monotonic time since.</summary>
    private long _startTicks = system.GetUtcNow().UtcTicks;

    /// <summary>Counts up each time that the server is found to have slept or been frozen.</summary>
    public int PauseCount { get; private set; }

    public override long TimestampFrequency => system.TimestampFrequency;

    public override DateTimeOffset GetUtcNow()
    {
        var systemTicks = system.GetUtcNow().UtcTicks;
        var elapsedTicks = system.GetElapsedTime(_startTimestamp).Ticks;
        var startTicks = Interlocked.Read(ref _startTicks);

        var startTicksBySystem = systemTicks - elapsedTicks;
        var wasSetForward = startTicksBySystem > startTicks + ToleranceTicks;
        if (wasSetForward)
        {
            startTicks = startTicksBySystem;
            Interlocked.Exchange(ref _startTicks, startTicks);
        }

        return new DateTimeOffset(startTicks + elapsedTicks, TimeSpan.Zero);
    }

    public override long GetTimestamp() => system.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        system.CreateTimer(callback, state, dueTime, period);
}
