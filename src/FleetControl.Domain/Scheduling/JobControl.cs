using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Scheduling;

internal enum JobVerb
{
    Run,
    Cancel,
    Pause,

    /// <summary>Ends a pause, and takes back a skip.</summary>
    Resume,
    Skip,
}

/// <summary>What an operator's command does to the agenda.</summary>
internal static class JobControl
{
    /// <returns>The move; the run that the command is about, if any; and why nothing is done, if so.</returns>
    public static (SchedulerTransition Move, string? RunId, string? Conflict) Decide(
        SchedulerState agenda,
        Job job,
        JobVerb verb,
        string by,
        string? key,
        DateTimeOffset now
    )
    {
        // A cancel that reuses the key of its run is still a cancel.
        key = key is not null && verb == JobVerb.Cancel ? $"cancel/{key}" : key;
        var memory = agenda.StateOf(job.Name) ?? new JobScheduleState(now);
        var running = agenda.RunningOf(job.Name);
        var run = agenda.NewRun(job, by, now);
        var next = job.Schedule.NextAfter(now > memory.HandledUntil ? now : memory.HandledUntil);
        return verb switch
        {
            JobVerb.Run
            or JobVerb.Cancel when key is not null && memory.Keyed?.Find(known => known.Key == key) is { } repeated => (
                new SchedulerTransition(),
                repeated.RunId,
                null
            ),
            JobVerb.Run when running is not null => Refuse(
                $"{job.Name} is already running, as run {running.Id}. Wait for it, or cancel it."
            ),
            JobVerb.Run => (Remember(memory.Keeping(key, run.Id)) with { Started = [run] }, run.Id, null),
            JobVerb.Cancel when running is null => Refuse($"{job.Name} is not running."),
            JobVerb.Cancel => (
                Remember(memory.Keeping(key, running.Id)) with
                {
                    Delta = new JobRunDelta(running.Id, JobMachine.Cancelled(running, by), []),
                },
                running.Id,
                null
            ),
            JobVerb.Skip when next is null => Refuse($"{job.Name} has no start to come."),
            JobVerb.Skip => (Remember(memory with { Skips = next }), null, null),
            _ => (Remember(memory with { IsPaused = verb == JobVerb.Pause, Skips = null }), null, null),
        };

        SchedulerTransition Remember(JobScheduleState changed) => agenda.Remembering(job.Name, changed);
    }

    private static (SchedulerTransition, string?, string?) Refuse(string reason) =>
        (new SchedulerTransition(), null, reason);
}
