using System.Text.Json.Serialization;
using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Scheduling;

/// <summary>A setting that a job has changed.</summary>
/// <param name="Original">What to put back; null if that could not be read.</param>
/// <param name="WasDesired">The original was a desired value, and not only how the device happened to be.</param>
/// <param name="JobValue">The job's latest desired value for it; null until its change is accepted.</param>
internal sealed record ChangedSetting(
    Value? Original,
    bool WasDesired,
    [property: JsonPropertyName("wish")] DesiredValue? JobValue = null
);
