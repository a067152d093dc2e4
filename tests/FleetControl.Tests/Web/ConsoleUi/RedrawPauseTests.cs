using FleetControl.Domain.Runs;
using FleetControl.Web.ConsoleUi;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>When a page puts a redraw off, and for how long.</summary>
public sealed class RedrawPauseTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly FakeTimeProvider _clock = new();
    private Run _run = CreateRun(RedrawPause.MinDevices);

    [Fact]
    public void A_small_run_does_not_put_a_redraw_off()
    {
        _run = CreateRun(RedrawPause.MinDevices - 1);

        Assert.True(PauseAsync().IsCompletedSuccessfully);
    }

    [Fact]
    public async Task A_redraw_waits_until_a_large_run_has_ended()
    {
        var pause = PauseAsync();
        Assert.False(pause.IsCompleted);

        _run = _run with { State = RunState.Done };
        _clock.Advance(RedrawPause.CheckInterval);

        await pause.WaitAsync(Patience);
    }

    [Fact]
    public async Task A_large_run_that_goes_on_puts_a_redraw_off_only_up_to_the_limit()
    {
        var pause = PauseAsync();
        Assert.False(pause.IsCompleted);

        _clock.Advance(RedrawPause.Limit);

        await pause.WaitAsync(Patience);
    }

    private static Run CreateRun(int deviceCount)
    {
        var devices = Enumerable.Range(0, deviceCount).Select(number => new DeviceOutcome($"p{number}", default, null));
        return new Run("1", "Recall show", "anna", DateTimeOffset.UnixEpoch, RunState.Running, [.. devices]);
    }

    private Task PauseAsync() => RedrawPause.WaitAsync(() => [_run], _clock, CancellationToken.None);
}
