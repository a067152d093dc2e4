using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

/// <summary>What one change asked of one setting. No value means "leave it alone from now on".</summary>
internal sealed record DesiredValue(Value? Value, long Revision)
{
    /// <summary>
    /// Counts the times that a job has taken this wish back. A restore keeps the revision of the wish it undoes, so it
    /// beats that wish and loses to anything newer, in whatever order they arrive.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Amendment { get; init; }

    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>It waits for the other devices of its scene, though only until <see cref="NotBefore"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AwaitsReveal { get; init; }

    public bool IsNewerThan(DesiredValue? other) =>
        other is null || (Revision, Amendment).CompareTo((other.Revision, other.Amendment)) > 0;
}
