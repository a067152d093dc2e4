using FleetControl.Domain.Changes;
using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Scheduling;

/// <summary>Decides what an operator's command does to the scheduler's state.</summary>
internal static class JobControl
{
    public static JobDecision Decide(SchedulerState state, Job job, JobVerb verb, Caller caller, DateTimeOffset now) =>
        verb switch
        {
            JobVerb.Run => Start(state, job, caller, now),
            JobVerb.Cancel => Cancel(state, job, caller, now),
            JobVerb.Skip => SkipNextStart(state, job, now),
            JobVerb.Pause => SetPaused(state, job, isPaused: true, now),
            _ => SetPaused(state, job, isPaused: false, now),
        };

    private static JobDecision Start(SchedulerState state, Job job, Caller caller, DateTimeOffset now)
    {
        var scheduleState = state.StateOrNew(job.Name, now);
        if (scheduleState.FindKeyedRun(caller.Key) is { } earlier)
        {
            return new JobDecision.Repeated(earlier.RunId);
        }

        if (state.FindRunning(job.Name) is { } running)
        {
            return new JobDecision.Refused(
                $"{job.Name} is already running, as run {running.Id}. Wait for it, or cancel it."
            );
        }

        var run = state.CreateRun(job, caller.Name, now);
        var transition = state.SetScheduleState(job.Name, scheduleState.WithKeyedRun(caller.Key, run.Id));
        return new JobDecision.RunChanged(transition with { Started = [run] }, run.Id);
    }

    private static JobDecision Cancel(SchedulerState state, Job job, Caller caller, DateTimeOffset now)
    {
        // A cancel that reuses the key of its run is still a cancel.
        var key = caller.Key is null ? null : $"cancel/{caller.Key}";
        var scheduleState = state.StateOrNew(job.Name, now);
        if (scheduleState.FindKeyedRun(key) is { } earlier)
        {
            return new JobDecision.Repeated(earlier.RunId);
        }

        if (state.FindRunning(job.Name) is not { } running)
        {
            return new JobDecision.Refused($"{job.Name} is not running.");
        }

        var transition = state.SetScheduleState(job.Name, scheduleState.WithKeyedRun(key, running.Id));
        var delta = JobMachine.Cancel(running, caller.Name);
        return new JobDecision.RunChanged(transition with { Delta = delta }, running.Id);
    }

    private static JobDecision SkipNextStart(SchedulerState state, Job job, DateTimeOffset now)
    {
        var scheduleState = state.StateOrNew(job.Name, now);
        if (job.Schedule.NextStartAfter(scheduleState.GetHandledUntil(now)) is not { } nextStart)
        {
            return new JobDecision.Refused($"{job.Name} has no start to come.");
        }

        return new JobDecision.ScheduleChanged(
            state.SetScheduleState(job.Name, scheduleState with { SkippedStart = nextStart })
        );
    }

    private static JobDecision SetPaused(SchedulerState state, Job job, bool isPaused, DateTimeOffset now)
    {
        var scheduleState = state.StateOrNew(job.Name, now) with { IsPaused = isPaused, SkippedStart = null };
        return new JobDecision.ScheduleChanged(state.SetScheduleState(job.Name, scheduleState));
    }
}
