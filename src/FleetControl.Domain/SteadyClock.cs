namespace FleetControl.Domain;

/// <summary>
/// Wall time that never runs backwards, which would stall every poll and retry and lengthen a lease. It follows a
/// jump of the system clock only a little at first, as that may be a mistake, and runs slow while it is ahead.
/// </summary>
internal sealed class SteadyClock : TimeProvider, IDisposable
{
    /// <summary>A server that has done nothing for this long has slept or been frozen.</summary>
    public static readonly TimeSpan MinPause = TimeSpan.FromSeconds(10);

    /// <summary>While it is ahead, it loses one second in this many: too little to matter to a lease.</summary>
    private const int SlowDownDivisor = 50;

    private static readonly TimeSpan Tolerance = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TickInterval = TimeSpan.FromSeconds(1);

    /// <summary>How much of a jump is followed at once: enough to expire every lease and queued action.</summary>
    private static readonly TimeSpan MaxFirstStep = TimeSpan.FromMinutes(2);

    /// <summary>The rest of a jump is followed once it has lasted this long.</summary>
    private static readonly TimeSpan ConfirmationTime = TimeSpan.FromMinutes(2);

    private readonly Lock _lock = new();
    private readonly TimeProvider _system;
    private readonly long _startTimestamp;
    private readonly ITimer _ticker;
    private TimeSpan _uptime;
    private DateTimeOffset _systemNow;
    private DateTimeOffset _now;
    private TimeSpan _timeBehind;
    private int _pauseCount;

    public SteadyClock(TimeProvider system)
    {
        _system = system;
        _startTimestamp = system.GetTimestamp();
        _systemNow = system.GetUtcNow();
        _now = _systemNow;

        // Every reading is a sign of life, so a timer that load holds up makes no pause. It only covers idle times.
        _ticker = system.CreateTimer(_ => GetUtcNow(), state: null, TickInterval, TickInterval);
    }

    /// <summary>Counts up each time that the server is found to have slept or been frozen.</summary>
    public int PauseCount
    {
        get
        {
            lock (_lock)
            {
                Update();
                return _pauseCount;
            }
        }
    }

    public override long TimestampFrequency => _system.TimestampFrequency;

    public override DateTimeOffset GetUtcNow()
    {
        lock (_lock)
        {
            Update();
            return _now;
        }
    }

    /// <summary>Both in one reading, for those who read the clock thousands of times a second.</summary>
    public (DateTimeOffset Now, int PauseCount) Read()
    {
        lock (_lock)
        {
            Update();
            return (_now, _pauseCount);
        }
    }

    public override long GetTimestamp() => _system.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        _system.CreateTimer(callback, state, dueTime, period);

    public void Dispose() => _ticker.Dispose();

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private void Update()
    {
        var uptime = _system.GetElapsedTime(_startTimestamp);
        var systemNow = _system.GetUtcNow();
        var elapsed = uptime - _uptime;
        var systemElapsed = systemNow - _systemNow;
        _uptime = uptime;
        _systemNow = systemNow;

        // A freeze shows on both clocks, and a suspend may show on the wall clock alone.
        if (elapsed >= MinPause || systemElapsed >= MinPause)
        {
            _pauseCount++;
        }

        _now += elapsed;
        var jump = systemElapsed - elapsed;
        if (jump > Tolerance)
        {
            _now += Min(jump, MaxFirstStep);
            _timeBehind = TimeSpan.Zero;
            return;
        }

        ApproachSystemClock(elapsed);
    }

    private void ApproachSystemClock(TimeSpan elapsed)
    {
        var lead = _now - _systemNow;
        if (lead > Tolerance)
        {
            _now -= Min(lead, elapsed / SlowDownDivisor);
        }

        _timeBehind = lead < -Tolerance ? _timeBehind + elapsed : TimeSpan.Zero;
        if (_timeBehind >= ConfirmationTime)
        {
            _now = _systemNow;
        }
    }
}
