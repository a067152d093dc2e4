using System.Text.Json.Serialization;

namespace FleetControl.Domain.Scheduling;

/// <summary>What the scheduler publishes about one job.</summary>
/// <param name="RunId">Its run, if it is running.</param>
/// <param name="Activity">The step of its run, if it is running.</param>
internal sealed record JobStatus(
    string Name,
    [property: JsonPropertyName("memory")] JobScheduleState State,
    string? RunId,
    [property: JsonPropertyName("doing")] string? Activity
);
