using FleetControl.Web.ConsoleUi;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>How often a live page reads the database.</summary>
public sealed class ReloadThrottleTests
{
    private readonly FakeTimeProvider _clock = new();

    [Fact]
    public void A_change_soon_after_a_reload_waits_and_is_not_forgotten()
    {
        var throttle = new ReloadThrottle(_clock);
        Assert.True(throttle.TryBeginReload());

        throttle.NoteChange();
        Assert.False(throttle.TryBeginReload());

        _clock.Advance(ReloadThrottle.MinInterval);
        Assert.True(throttle.TryBeginReload());
    }

    [Fact]
    public void Without_a_change_a_reload_is_rare()
    {
        var throttle = new ReloadThrottle(_clock);
        throttle.TryBeginReload();

        _clock.Advance(ReloadThrottle.MinInterval);
        Assert.False(throttle.TryBeginReload());

        _clock.Advance(ReloadThrottle.MaxInterval);
        Assert.True(throttle.TryBeginReload());
    }
}
