using System.Text.Json.Serialization;

namespace FleetControl.Domain.Scheduling;

/// <summary>
/// One atomic change of the <see cref="SchedulerState"/>. A start and the note that it has been made are stored
/// together, so none is made twice.
/// </summary>
internal sealed record SchedulerTransition
{
    /// <summary>The jobs' states that change, by <see cref="SchedulerState.KeyOf"/>.</summary>
    [JsonPropertyName("memories")]
    public ImmutableDictionary<string, JobScheduleState> Jobs { get; init; } =
        ImmutableDictionary<string, JobScheduleState>.Empty;

    public ImmutableArray<JobRun> Started { get; init; } = [];

    [JsonPropertyName("progress")]
    public JobRunDelta? Delta { get; init; }

    /// <summary>The id of a run that is in the archive now.</summary>
    [JsonPropertyName("filed")]
    public string? Archived { get; init; }

    /// <summary>The present ids of devices that runs know by another, by that id.</summary>
    public ImmutableDictionary<string, string>? Renamed { get; init; }

    /// <summary>Set when the start from this backup has been dealt with.</summary>
    public DateTimeOffset? BackupTakenAt { get; init; }

    public bool IsEmpty =>
        Jobs.IsEmpty
        && Started.IsEmpty
        && Delta is null
        && Archived is null
        && Renamed is null
        && BackupTakenAt is null;
}
