using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Scheduling;

internal enum JobState
{
    Running,
    Done,
    Partial,
    Cancelled,
    Missed,
    Skipped,
}

internal enum JobPhase
{
    /// <summary>Read what a step is about to change.</summary>
    [JsonStringEnumMemberName("look")]
    ReadBefore,

    /// <summary>Submit its change, or begin its wait.</summary>
    Begin,

    /// <summary>Wait for its end.</summary>
    Await,

    /// <summary>Read the batch's devices after the last step.</summary>
    [JsonStringEnumMemberName("look-again")]
    ReadAfter,

    Restore,
    AwaitRestore,

    /// <summary>Stop keeping the settings that nobody had asked for before the job.</summary>
    Clear,

    Finished,
}

/// <summary>A setting that a job has changed.</summary>
/// <param name="Original">What to put back; null if that could not be read.</param>
/// <param name="WasDesired">The original was someone's wish, and not only how the device happened to be.</param>
/// <param name="JobValue">The job's latest wish for it; null until its change is accepted.</param>
internal sealed record ChangedSetting(
    Value? Original,
    bool WasDesired,
    [property: JsonPropertyName("wish")] DesiredValue? JobValue = null
);

/// <summary>One device's part of a job's report.</summary>
internal sealed record ReportRow(string Device)
{
    public OutcomeState State { get; init; } = OutcomeState.Applied;

    public string? Reason { get; init; }

    public ImmutableDictionary<string, Value> Before { get; init; } = ImmutableDictionary<string, Value>.Empty;

    public ImmutableDictionary<string, Value> After { get; init; } = ImmutableDictionary<string, Value>.Empty;

    [JsonPropertyName("touched")]
    public ImmutableDictionary<string, ChangedSetting> Changed { get; init; } =
        ImmutableDictionary<string, ChangedSetting>.Empty;

    /// <summary>A device that someone holds or has taken over is left out on purpose.</summary>
    public bool IsShort => State is not (OutcomeState.Applied or OutcomeState.Superseded or OutcomeState.Held);

    public ReportRow Noting(string reason) => this with { Reason = Reason ?? reason };

    /// <summary>The first shortfall is the cause, and later ones follow from it. A failed restore is always worth saying.</summary>
    public ReportRow FellShort(OutcomeState state, string reason, bool isAlwaysSaid = false) =>
        !IsShort ? this with { State = state, Reason = reason }
        : isAlwaysSaid ? this with { Reason = $"{Reason}; {reason}" }
        : this;
}

/// <summary>Where a run stands. This is what is stored at each step.</summary>
internal sealed record JobCursor(int Batch = 0, int Step = 0, JobPhase Phase = JobPhase.ReadBefore)
{
    /// <summary>The run of the change that is being awaited.</summary>
    public string? Change { get; init; }

    public DateTimeOffset? Deadline { get; init; }

    /// <summary>Set when the run ends early, or never begins.</summary>
    public JobState? Ending { get; init; }

    public string? Note { get; init; }

    /// <summary>Jobs that were due after this one while the server was down. What they set, this one leaves alone.</summary>
    public ImmutableArray<string> YieldsTo { get; init; } = [];
}

/// <summary>One step forward: the new position, and only those rows that changed.</summary>
internal sealed record JobRunDelta(
    string RunId,
    [property: JsonPropertyName("position")] JobCursor Cursor,
    ImmutableArray<ReportRow> Rows
);

/// <param name="DueAt">Its place in the schedule; null if someone asked for it.</param>
internal sealed record JobRun(
    string Id,
    string Job,
    string By,
    DateTimeOffset StartedAt,
    DateTimeOffset? DueAt,
    JobPlan Plan
)
{
    /// <summary>Tells its id from that of a change, which is a bare number.</summary>
    public const char IdPrefix = 'j';

    [JsonPropertyName("position")]
    public JobCursor Cursor { get; init; } = new();

    public ImmutableDictionary<string, ReportRow> Rows { get; init; } = ImmutableDictionary<string, ReportRow>.Empty;

    public int Batches => Math.Max(1, (int)Math.Ceiling((double)Plan.Devices.Length / Plan.Batch));

    public JobState State =>
        Cursor.Phase != JobPhase.Finished
            ? JobState.Running
            : Cursor.Ending ?? (Rows.Values.Any(row => row.IsShort) ? JobState.Partial : JobState.Done);

    public string Doing =>
        (Batches > 1 ? $"batch {Cursor.Batch + 1} of {Batches}, " : "")
        + Cursor.Phase switch
        {
            JobPhase.ReadBefore or JobPhase.Begin or JobPhase.Await when Cursor.Ending is null =>
                $"step {Cursor.Step + 1} of {Plan.Steps.Length}: {Plan.Steps[Cursor.Step].Title}",
            JobPhase.ReadAfter => "reading the result",
            _ => Plan.Restores ? "restoring" : "finishing",
        };

    public ReportRow RowOf(string device) => Rows.GetValueOrDefault(device) ?? new ReportRow(device);

    public JobRun After(JobRunDelta progress) =>
        this with
        {
            Cursor = progress.Cursor,
            Rows = Rows.SetItems(progress.Rows.Select(row => KeyValuePair.Create(row.Device, row))),
        };

    public JobRecord ToRecord(DateTimeOffset now) =>
        new(Id, Job, By, State, DueAt ?? StartedAt, now, Cursor.Note)
        {
            Rows =
            [
                .. Rows
                    .Values.OrderBy(row => row.Device, StringComparer.Ordinal)
                    .Select(row => row with { Changed = row.Changed.Clear() }),
            ],
        };

    /// <summary>As any other run looks from outside.</summary>
    public Run ToRun(DateTimeOffset now)
    {
        var batchOf = Plan.BatchesByDevice();
        var devices = Plan
            .Devices.Union(
                Plan.Steps.SelectMany(step => step.Parts.SelectMany(order => order.Devices).Concat(step.Devices))
            )
            .Select(id =>
                RowOf(id) switch
                {
                    { State: not OutcomeState.Applied } row => new DeviceOutcome(id, row.State, row.Reason),
                    _ when State is JobState.Done or JobState.Partial
                            || batchOf.GetValueOrDefault(id, int.MaxValue) < Cursor.Batch => new DeviceOutcome(
                        id,
                        OutcomeState.Applied,
                        RowOf(id).Reason
                    ),
                    _ when State != JobState.Running => new DeviceOutcome(id, OutcomeState.Superseded, Cursor.Note),
                    _ => new DeviceOutcome(
                        id,
                        OutcomeState.Pending,
                        batchOf.GetValueOrDefault(id) > Cursor.Batch ? "waiting for their batch" : $"at {Doing}"
                    ),
                }
            );
        var state = State switch
        {
            JobState.Running => RunState.Running,
            JobState.Done => RunState.Done,
            JobState.Partial => RunState.Partial,
            _ => RunState.Cancelled,
        };
        return new Run(Id, $"job {Job}", By, StartedAt, state, [.. devices])
        {
            EndedAt = state == RunState.Running ? null : now,
        };
    }
}

/// <summary>A job's run, or a start that was not made, as history keeps it.</summary>
internal sealed record JobRecord(
    string Id,
    string Job,
    string By,
    JobState State,
    DateTimeOffset At,
    DateTimeOffset EndedAt,
    string? Note
)
{
    public ImmutableArray<ReportRow> Rows { get; init; } = [];

    public JobRecord WithoutRows() => this with { Note = Summary, Rows = [] };

    public string? Summary =>
        Note
        ?? (
            Rows.Where(row => row.IsShort).ToList() is [var first, ..] shortfalls
                ? $"{Wording.AllOf(shortfalls.Select(row => row.Device))} fell short ({first.Reason})"
                : null
        );
}
