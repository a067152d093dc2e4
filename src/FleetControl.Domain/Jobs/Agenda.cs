namespace FleetControl.Domain.Jobs;

internal sealed record KeyedRun(string Key, string RunId);

/// <summary>What the scheduler remembers about one job.</summary>
/// <param name="HandledUntil">Every start up to this moment has been made or recorded, and is never looked at again.</param>
internal sealed record JobMemory(DateTimeOffset HandledUntil)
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

    public JobMemory Keeping(string? key, string runId) =>
        key is null ? this : this with { Keyed = [.. (Keyed ?? []).TakeLast(19), new KeyedRun(key, runId)] };
}

/// <summary>One atomic move of the scheduler. A start and the note that it has been made are stored together, so none is made twice.</summary>
internal sealed record AgendaMove
{
    public ImmutableDictionary<string, JobMemory> Memories { get; init; } =
        ImmutableDictionary<string, JobMemory>.Empty;

    public ImmutableArray<JobRun> Started { get; init; } = [];

    public Progress? Progress { get; init; }

    public string? Filed { get; init; }

    public bool IsEmpty => Memories.IsEmpty && Started.IsEmpty && Progress is null && Filed is null;
}

/// <summary>All that the scheduler knows.</summary>
internal sealed record Agenda(
    long Started,
    ImmutableDictionary<string, JobMemory> Memories,
    ImmutableDictionary<string, JobRun> Runs
)
{
    public static Agenda Empty { get; } =
        new(0, ImmutableDictionary<string, JobMemory>.Empty, ImmutableDictionary<string, JobRun>.Empty);

    public static string KeyOf(string job) => job.ToLowerInvariant();

    public JobMemory? MemoryOf(string job) => Memories.GetValueOrDefault(KeyOf(job));

    public JobRun? RunningOf(string job) =>
        Runs.Values.FirstOrDefault(run => KeyOf(run.Job) == KeyOf(job) && run.State == JobState.Running);

    public DateTimeOffset? NextStartOf(Job job) =>
        MemoryOf(job.Name) is { } memory ? job.Schedule.NextAfter(memory.HandledUntil) : null;

    public JobRun NewRun(Job job, string by, DateTimeOffset now, DateTimeOffset? dueAt = null, int offset = 0) =>
        new($"{JobRun.IdPrefix}{Started + offset + 1}", job.Name, by, now, dueAt, job.Plan);

    public AgendaMove Remembering(string job, JobMemory memory) =>
        new() { Memories = Memories.Clear().Add(KeyOf(job), memory) };

    /// <summary>The run is in the archive, and can be forgotten.</summary>
    public AgendaMove Filing(JobRun run, DateTimeOffset now) =>
        (
            run.State != JobState.Skipped && MemoryOf(run.Job) is { } memory
                ? Remembering(run.Job, memory with { Last = run.ToRecord(now).WithoutRows() })
                : new AgendaMove()
        ) with
        {
            Filed = run.Id,
        };

    public Agenda After(AgendaMove move)
    {
        var runs = Runs.SetItems(move.Started.Select(run => KeyValuePair.Create(run.Id, run)));
        runs =
            move.Progress is { } progress && runs.TryGetValue(progress.RunId, out var moved)
                ? runs.SetItem(moved.Id, moved.After(progress))
                : runs;
        return new Agenda(
            Started + move.Started.Length,
            Memories.SetItems(move.Memories),
            move.Filed is null ? runs : runs.Remove(move.Filed)
        );
    }
}
