using FleetControl.Domain.Scheduling;

namespace FleetControl.Actors.Jobs;

/// <summary>
/// The end of a step's wait. It comes by the calendar, or else when the time that was left has really passed, so a
/// clock that goes back does not lengthen the wait.
/// </summary>
internal sealed class StepDeadline
{
    private readonly TimeProvider _clock;
    private readonly DateTimeOffset _moment;
    private readonly long _startTimestamp;
    private readonly TimeSpan _maxWait;

    public StepDeadline(JobRun run, DateTimeOffset? moment, TimeProvider clock)
    {
        _clock = clock;
        _moment = moment ?? DateTimeOffset.MaxValue;
        _startTimestamp = clock.GetTimestamp();
        var stepDuration = moment is null ? null : run.Plan.Steps[run.Cursor.Step].Duration;
        _maxWait = Min(_moment - clock.GetUtcNow(), stepDuration ?? TimeSpan.MaxValue);
    }

    public bool HasPassed => Remaining <= TimeSpan.Zero;

    private TimeSpan Remaining => Min(_moment - _clock.GetUtcNow(), _maxWait - _clock.GetElapsedTime(_startTimestamp));

    /// <summary>Looks at the calendar often, as a timer stands still while the machine is suspended.</summary>
    public async Task WaitAsync(CancellationToken cancellation)
    {
        while (!HasPassed)
        {
            var wait = WakeUpTimer.ClampWait(Min(Remaining, SchedulerActor.TickInterval));
            await Task.Delay(wait, _clock, cancellation);
        }
    }

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;
}
