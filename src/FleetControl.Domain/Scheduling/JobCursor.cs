using System.Text.Json.Serialization;

namespace FleetControl.Domain.Scheduling;

/// <summary>Where a run stands. This is what is stored at each step.</summary>
/// <param name="Batch">Counted from 0, as is the step.</param>
internal sealed record JobCursor(int Batch = 0, int Step = 0, JobPhase Phase = JobPhase.ReadBefore)
{
    /// <summary>The id of the run of the change that is being awaited.</summary>
    [JsonPropertyName("change")]
    public string? ChangeRunId { get; init; }

    /// <summary>When the present step's wait ends, or the step times out.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>Set when the run ends early, or never begins.</summary>
    public JobState? Ending { get; init; }

    /// <summary>The reason for <see cref="Ending"/>.</summary>
    public string? Note { get; init; }

    /// <summary>
    /// Jobs that were due after this one while the server was down. What they set, this one leaves alone.
    /// </summary>
    public ImmutableArray<string> YieldsTo { get; init; } = [];
}
