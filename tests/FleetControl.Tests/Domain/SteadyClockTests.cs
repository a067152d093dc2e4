using FleetControl.Domain;

namespace FleetControl.Tests.Domain;

/// <summary>How the steady clock takes sleeps, freezes and a system clock that is wrong.</summary>
public sealed class SteadyClockTests
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly SystemClock _system = new();

    [Theory]
    [InlineData(9, 0, 0)]
    [InlineData(10, 0, 1)]
    [InlineData(0, 10, 1)]
    [InlineData(0, -3600, 0)]
    public void A_freeze_or_a_suspend_is_counted_before_any_timer_fires(int frozen, int jumped, int expected)
    {
        using var clock = new SteadyClock(_system);

        _system.Uptime += TimeSpan.FromSeconds(frozen);
        _system.Error += TimeSpan.FromSeconds(jumped);

        Assert.Equal(expected, clock.PauseCount);
    }

    [Fact]
    public void A_jump_is_followed_by_two_minutes_at_once_and_wholly_when_it_has_lasted()
    {
        using var clock = new SteadyClock(_system);
        var before = clock.GetUtcNow();

        _system.Error = Week;
        Assert.Equal(before.AddMinutes(2), clock.GetUtcNow());

        _system.Uptime += TimeSpan.FromMinutes(2);
        Assert.Equal(_system.GetUtcNow(), clock.GetUtcNow());
    }

    [Fact]
    public void After_a_momentary_jump_it_comes_right_without_running_backwards()
    {
        using var clock = new SteadyClock(_system);
        _system.Error = Week;
        var previous = clock.GetUtcNow();
        _system.Error = TimeSpan.Zero;

        while (_system.Uptime < TimeSpan.FromHours(2))
        {
            _system.Uptime += TimeSpan.FromSeconds(1);
            Assert.True(clock.GetUtcNow() > previous);
            previous = clock.GetUtcNow();
        }

        Assert.Equal(_system.GetUtcNow(), previous, TimeSpan.FromSeconds(1));
    }

    [Fact]
    public void A_suspend_moves_it_on_even_while_it_is_ahead()
    {
        using var clock = new SteadyClock(_system);
        _system.Error = -Week;
        var before = clock.GetUtcNow();

        _system.Error += TimeSpan.FromSeconds(30);

        Assert.Equal(before.AddSeconds(30), clock.GetUtcNow());
    }

    /// <summary>A wall clock that can be set apart from the monotonic one.</summary>
    private sealed class SystemClock : TimeProvider
    {
        public TimeSpan Uptime { get; set; }

        public TimeSpan Error { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Uptime.Ticks;

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch + Uptime + Error;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
    }
}
