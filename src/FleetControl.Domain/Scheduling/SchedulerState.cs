using System.Text.Json.Serialization;
using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Scheduling;

/// <summary>All that the scheduler knows.</summary>
/// <param name="StartedCount">How many runs there have been, which numbers the next.</param>
/// <param name="Jobs">By <see cref="KeyOf"/>.</param>
/// <param name="Runs">Those that are not archived yet, by id.</param>
internal sealed record SchedulerState(
    [property: JsonPropertyName("started")] long StartedCount,
    [property: JsonPropertyName("memories")] ImmutableDictionary<string, JobScheduleState> Jobs,
    ImmutableDictionary<string, JobRun> Runs
)
{
    public static SchedulerState Empty { get; } =
        new(0, ImmutableDictionary<string, JobScheduleState>.Empty, ImmutableDictionary<string, JobRun>.Empty);

    /// <summary>Of the latest backup whose start has been dealt with.</summary>
    public DateTimeOffset? BackupTakenAt { get; init; }

    public static string KeyOf(string job) => job.ToLowerInvariant();

    public JobScheduleState? StateOf(string job) => Jobs.GetValueOrDefault(KeyOf(job));

    /// <summary>A job that is seen for the first time is handled up to now, so it has missed nothing.</summary>
    public JobScheduleState StateOrNew(string job, DateTimeOffset now) =>
        StateOf(job) ?? new JobScheduleState(now) { Made = [] };

    public JobRun? FindRunning(string job) =>
        Runs.Values.FirstOrDefault(run => KeyOf(run.Job) == KeyOf(job) && run.State == JobState.Running);

    public JobStatus StatusOf(string job, DateTimeOffset now)
    {
        var running = FindRunning(job);
        var scheduleState = StateOrNew(job, now);
        if (scheduleState.SkippedStart <= scheduleState.HandledUntil)
        {
            scheduleState = scheduleState with { SkippedStart = null };
        }

        return new JobStatus(job, scheduleState, running?.Id, running is null ? null : DescribeActivity(running));
    }

    public DateTimeOffset? NextStartOf(Job job) =>
        StateOf(job.Name) is { } scheduleState ? job.Schedule.NextStartAfter(scheduleState.HandledUntil) : null;

    /// <param name="idOffset">How many runs the same transition starts before this one.</param>
    public JobRun CreateRun(Job job, string by, DateTimeOffset now, DateTimeOffset? dueAt = null, int idOffset = 0) =>
        new($"{JobRun.IdPrefix}{StartedCount + idOffset + 1}", job.Name, by, now, dueAt, job.Plan);

    /// <summary>The transition that replaces one job's state.</summary>
    public SchedulerTransition SetScheduleState(string job, JobScheduleState scheduleState) =>
        new() { Jobs = Jobs.Clear().Add(KeyOf(job), scheduleState) };

    /// <summary>The transition that forgets a run which is in the archive, and keeps it as its job's last.</summary>
    public SchedulerTransition MarkArchived(JobRun run, DateTimeOffset now)
    {
        if (run.State == JobState.Skipped || StateOf(run.Job) is not { } scheduleState)
        {
            return new SchedulerTransition { Archived = run.Id };
        }

        var withLast = scheduleState with { LastRun = run.ToRecord(now).WithoutRows() };
        return SetScheduleState(run.Job, withLast) with { Archived = run.Id };
    }

    public SchedulerState After(SchedulerTransition transition)
    {
        var runs = Runs.SetItems(transition.Started.Select(run => KeyValuePair.Create(run.Id, run)));
        if (transition.Delta is { } delta && runs.TryGetValue(delta.RunId, out var advancing))
        {
            runs = runs.SetItem(advancing.Id, advancing.After(delta));
        }

        if (transition.Archived is not null)
        {
            runs = runs.Remove(transition.Archived);
        }

        if (transition.Renamed is { } renamed)
        {
            runs = runs.ToImmutableDictionary(run => run.Key, run => DeviceRenames.Apply(run.Value, renamed));
        }

        return new SchedulerState(StartedCount + transition.Started.Length, Jobs.SetItems(transition.Jobs), runs)
        {
            BackupTakenAt = transition.BackupTakenAt ?? BackupTakenAt,
        };
    }

    private string DescribeActivity(JobRun run) =>
        RestoreQueue.FindBlocker(this, run) is { } blocker
            ? $"waiting for {blocker.Job} to restore its devices"
            : run.DescribeActivity();
}
