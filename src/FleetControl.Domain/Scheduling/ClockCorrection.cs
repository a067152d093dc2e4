using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>
/// Takes back what the scheduler concluded from a clock that has since gone back. The starts that lie ahead again are
/// due again, but for those that were really made.
/// </summary>
internal static class ClockCorrection
{
    private const string WithdrawnNote = "recorded as missed while the clock was ahead, and due again";

    /// <summary>Empty unless the clock has gone back past a start.</summary>
    public static List<SchedulerTransition> Plan(SchedulerState state, Venue venue, DateTimeOffset now)
    {
        var transitions = new List<SchedulerTransition>();
        var rewoundJobs = new List<string>();
        foreach (var job in venue.Jobs)
        {
            if (state.StateOf(job.Name) is { } scheduleState && IsAhead(scheduleState, job, now))
            {
                transitions.Add(state.SetScheduleState(job.Name, Rewind(scheduleState, job, now)));
                rewoundJobs.Add(job.Name);
            }
        }

        foreach (var run in state.Runs.Values.Where(run => run.Cursor.YieldsTo.Any(rewoundJobs.Contains)))
        {
            var cursor = run.Cursor with { YieldsTo = run.Cursor.YieldsTo.RemoveRange(rewoundJobs) };
            transitions.Add(new SchedulerTransition { Delta = new JobRunDelta(run.Id, cursor, []) });
        }

        return transitions;
    }

    private static bool IsAhead(JobScheduleState state, Job job, DateTimeOffset now)
    {
        var hasHandledStartToCome = now < state.HandledUntil && job.Schedule.NextStartAfter(now) <= state.HandledUntil;
        return hasHandledStartToCome || IsMissedAfter(state.LastRun, now);
    }

    private static bool IsMissedAfter(JobRecord? run, DateTimeOffset moment) =>
        run is { State: JobState.Missed } && run.At > moment;

    private static JobScheduleState Rewind(JobScheduleState state, Job job, DateTimeOffset now)
    {
        var handledUntil = FindHandledUntil(state, now);
        var lastRun = IsMissedAfter(state.LastRun, handledUntil)
            ? state.LastRun! with
            {
                State = JobState.Skipped,
                Note = WithdrawnNote,
            }
            : state.LastRun;
        return state with
        {
            HandledUntil = handledUntil,
            ExpectedStart = job.Schedule.NextStartAfter(handledUntil) ?? DateTimeOffset.MaxValue,
            Made = state.GetMade(),
            Missed = null,
            RewoundFrom = state.RewoundFrom > state.HandledUntil ? state.RewoundFrom : state.HandledUntil,
            LastRun = lastRun,
        };
    }

    /// <summary>A start whose true time came while the clock was ahead is due too, and is late.</summary>
    private static DateTimeOffset FindHandledUntil(JobScheduleState state, DateTimeOffset now)
    {
        if (state.Missed is { } missed && missed.Contains(now))
        {
            return missed.First.AddTicks(-1);
        }

        return now < state.HandledUntil ? now : state.HandledUntil;
    }
}
