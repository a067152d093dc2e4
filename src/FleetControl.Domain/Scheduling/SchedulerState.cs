using System.Text.Json.Serialization;
using FleetControl.Domain.Jobs;

namespace FleetControl.Domain.Scheduling;

internal sealed record KeyedRun(string Key, string RunId);

/// <summary>What the scheduler remembers about one job.</summary>
/// <param name="HandledUntil">Every start up to this moment has been made or recorded, and is never looked at again.</param>
internal sealed record JobScheduleState(DateTimeOffset HandledUntil)
{
    /// <summary>The next start by the schedule as it then stood, or the end of time.</summary>
    public DateTimeOffset? Expects { get; init; }

    public bool IsPaused { get; init; }

    /// <summary>The one start that is to be left out.</summary>
    public DateTimeOffset? Skips { get; init; }

    /// <summary>The latest that ran or was missed, without its rows.</summary>
    public JobRecord? Last { get; init; }

    /// <summary>The latest requests to run or cancel it that came with a key.</summary>
    public ImmutableList<KeyedRun>? Keyed { get; init; }

    /// <summary>An edit that moves a start into the past has not missed it, whether or not the server was running.</summary>
    public DateTimeOffset OwesSince(DateTimeOffset now) =>
        Expects is { } start && (now < start ? now : start.AddTicks(-1)) is var since && since > HandledUntil
            ? since
            : HandledUntil;

    public JobScheduleState Keeping(string? key, string runId) =>
        key is null ? this : this with { Keyed = [.. (Keyed ?? []).TakeLast(19), new KeyedRun(key, runId)] };
}

/// <summary>One atomic move of the scheduler. A start and the note that it has been made are stored together, so none is made twice.</summary>
internal sealed record SchedulerTransition
{
    [JsonPropertyName("memories")]
    public ImmutableDictionary<string, JobScheduleState> Jobs { get; init; } =
        ImmutableDictionary<string, JobScheduleState>.Empty;

    public ImmutableArray<JobRun> Started { get; init; } = [];

    [JsonPropertyName("progress")]
    public JobRunDelta? Delta { get; init; }

    [JsonPropertyName("filed")]
    public string? Archived { get; init; }

    public bool IsEmpty => Jobs.IsEmpty && Started.IsEmpty && Delta is null && Archived is null;
}

/// <summary>All that the scheduler knows.</summary>
internal sealed record SchedulerState(
    long Started,
    [property: JsonPropertyName("memories")] ImmutableDictionary<string, JobScheduleState> Jobs,
    ImmutableDictionary<string, JobRun> Runs
)
{
    public static SchedulerState Empty { get; } =
        new(0, ImmutableDictionary<string, JobScheduleState>.Empty, ImmutableDictionary<string, JobRun>.Empty);

    public static string KeyOf(string job) => job.ToLowerInvariant();

    public JobScheduleState? StateOf(string job) => Jobs.GetValueOrDefault(KeyOf(job));

    public JobRun? RunningOf(string job) =>
        Runs.Values.FirstOrDefault(run => KeyOf(run.Job) == KeyOf(job) && run.State == JobState.Running);

    public DateTimeOffset? NextStartOf(Job job) =>
        StateOf(job.Name) is { } memory ? job.Schedule.NextAfter(memory.HandledUntil) : null;

    public JobRun NewRun(Job job, string by, DateTimeOffset now, DateTimeOffset? dueAt = null, int offset = 0) =>
        new($"{JobRun.IdPrefix}{Started + offset + 1}", job.Name, by, now, dueAt, job.Plan);

    public SchedulerTransition Remembering(string job, JobScheduleState memory) =>
        new() { Jobs = Jobs.Clear().Add(KeyOf(job), memory) };

    /// <summary>The run is in the archive, and can be forgotten.</summary>
    public SchedulerTransition Filing(JobRun run, DateTimeOffset now) =>
        (
            run.State != JobState.Skipped && StateOf(run.Job) is { } memory
                ? Remembering(run.Job, memory with { Last = run.ToRecord(now).WithoutRows() })
                : new SchedulerTransition()
        ) with
        {
            Archived = run.Id,
        };

    public SchedulerState After(SchedulerTransition move)
    {
        var runs = Runs.SetItems(move.Started.Select(run => KeyValuePair.Create(run.Id, run)));
        runs =
            move.Delta is { } progress && runs.TryGetValue(progress.RunId, out var moved)
                ? runs.SetItem(moved.Id, moved.After(progress))
                : runs;
        return new SchedulerState(
            Started + move.Started.Length,
            Jobs.SetItems(move.Jobs),
            move.Archived is null ? runs : runs.Remove(move.Archived)
        );
    }
}
