using System.Text.Json.Serialization;

namespace FleetControl.Domain.Jobs;

/// <summary>
/// What a job does. A run keeps its own copy, so that an edit of the file cannot shift the steps under it.
/// </summary>
/// <param name="Devices">The job's own selection, which is worked through in batches and reported on.</param>
/// <param name="BatchSize">How many devices a batch has.</param>
/// <param name="Restores">After each batch, what the steps changed is put back.</param>
internal sealed record JobPlan(
    ImmutableArray<JobStep> Steps,
    ImmutableArray<string> Devices,
    [property: JsonPropertyName("batch")] int BatchSize,
    bool Restores
)
{
    /// <summary>The batch of each device of the job's own selection, counted from 0.</summary>
    public Dictionary<string, int> GetBatchByDevice() =>
        Devices.Index().ToDictionary(device => device.Item, device => device.Index / BatchSize);

    /// <summary>The job's own selection, and then the other devices that its steps name.</summary>
    public IEnumerable<string> GetAllDevices() => Devices.Union(Steps.SelectMany(step => step.GetAllDevices()));
}
