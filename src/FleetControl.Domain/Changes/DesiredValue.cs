using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

/// <summary>What one change asked of one setting. No value means "leave it alone from now on".</summary>
internal sealed record DesiredValue(Value? Value, long Revision)
{
    /// <summary>
    /// Counts the times that a job has taken this value back. A restore keeps the revision of the value it undoes, so
    /// it beats that value and loses to anything newer, in whatever order they arrive.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Amendment { get; init; }

    /// <summary>The end of its delay in a scene, if it has one.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>It waits for the other devices of its scene, though only until <see cref="NotBefore"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AwaitsReveal { get; init; }

    public bool IsNewerThan(DesiredValue? other)
    {
        if (other is null)
        {
            return true;
        }

        return Revision == other.Revision ? Amendment > other.Amendment : Revision > other.Revision;
    }
}
