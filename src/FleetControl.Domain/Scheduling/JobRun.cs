using System.Globalization;
using System.Text.Json.Serialization;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;

namespace FleetControl.Domain.Scheduling;

/// <summary>One run of a job, from its start until it is archived.</summary>
/// <param name="DueAt">Its start in the schedule; null if someone asked for it.</param>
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

    /// <summary>The report so far, by device.</summary>
    public ImmutableDictionary<string, ReportRow> Rows { get; init; } = ImmutableDictionary<string, ReportRow>.Empty;

    public int BatchCount => Math.Max(1, (int)Math.Ceiling((double)Plan.Devices.Length / Plan.BatchSize));

    public JobState State
    {
        get
        {
            if (Cursor.Phase != JobPhase.Finished)
            {
                return JobState.Running;
            }

            if (Cursor.Ending is { } ending)
            {
                return ending;
            }

            return Rows.Values.Any(row => row.IsShort) ? JobState.Partial : JobState.Done;
        }
    }

    /// <summary>What the run is doing, such as "batch 1 of 2, step 2 of 3: wait 20 min".</summary>
    public string DescribeActivity()
    {
        var activity = JobPhaseHandler.For(Cursor.Phase).Describe(this);
        return BatchCount > 1 ? $"batch {Cursor.Batch + 1} of {BatchCount}, {activity}" : activity;
    }

    /// <summary>Runs are numbered in the order of their starts.</summary>
    public long GetNumber() => long.Parse(Id.TrimStart(IdPrefix), CultureInfo.InvariantCulture);

    public ReportRow RowOf(string device) => Rows.GetValueOrDefault(device) ?? new ReportRow(device);

    public JobRun After(JobRunDelta delta) =>
        this with
        {
            Cursor = delta.Cursor,
            Rows = Rows.SetItems(delta.Rows.Select(row => KeyValuePair.Create(row.Device, row))),
        };

    public JobRecord ToRecord(DateTimeOffset now)
    {
        var rows = Rows.Values.OrderBy(row => row.Device, StringComparer.Ordinal).Select(row => row.WithoutChanges());
        var note = Cursor.Note ?? DescribeYielding();
        return new JobRecord(Id, Job, By, State, DueAt ?? StartedAt, now, note) { Rows = [.. rows] };
    }

    /// <summary>As any other run looks from outside.</summary>
    public Run ToRun(DateTimeOffset now)
    {
        var runState = State switch
        {
            JobState.Running => RunState.Running,
            JobState.Done => RunState.Done,
            JobState.Partial => RunState.Partial,
            _ => RunState.Cancelled,
        };
        var batchByDevice = Plan.GetBatchByDevice();
        var outcomes = Plan.GetAllDevices().Select(device => GetOutcome(device, runState, batchByDevice));
        return new Run(Id, $"job {Job}", By, StartedAt, runState, [.. outcomes])
        {
            EndedAt = runState == RunState.Running ? null : now,
        };
    }

    /// <summary>Without this, a run that has left out its power-on would look like one that has made it.</summary>
    private string? DescribeYielding()
    {
        if (State != JobState.Done || Cursor.YieldsTo.IsEmpty)
        {
            return null;
        }

        var laterJobs = Wording.AllOf(Cursor.YieldsTo);
        return $"was held up by an outage, and left alone whatever is set otherwise or powered off by {laterJobs}";
    }

    private DeviceOutcome GetOutcome(string device, RunState runState, Dictionary<string, int> batchByDevice)
    {
        var row = RowOf(device);
        if (row.State != OutcomeState.Applied)
        {
            return new DeviceOutcome(device, row.State, row.Reason);
        }

        // A device from outside the job's own selection has no batch, and is done only when the run is.
        var hasBatch = batchByDevice.TryGetValue(device, out var batch);
        var isBatchOver = hasBatch && batch < Cursor.Batch;
        if (isBatchOver || runState is RunState.Done or RunState.Partial)
        {
            return new DeviceOutcome(device, OutcomeState.Applied, row.Reason);
        }

        if (runState != RunState.Running)
        {
            return new DeviceOutcome(device, OutcomeState.Superseded, Cursor.Note);
        }

        var isBatchToCome = hasBatch && batch > Cursor.Batch;
        var reason = isBatchToCome ? "waiting for their batch" : $"at {DescribeActivity()}";
        return new DeviceOutcome(device, OutcomeState.Pending, reason);
    }
}
