using System.Text.Json.Serialization;
using FleetControl.Domain.Fleets;

namespace FleetControl.Domain.Changes;

/// <summary>A recall, a set, a hold or an action: checked against the venue, and not yet accepted.</summary>
internal sealed record ChangeRequest(
    string Title,
    [property: JsonPropertyName("orders")] ImmutableArray<ChangePart> Parts
)
{
    /// <summary>The name of the scene, if it is a recall.</summary>
    public string? Scene { get; init; }

    /// <summary>Only in the note that the server has started from a backup: when that was taken.</summary>
    public DateTimeOffset? BackupTakenAt { get; init; }

    /// <summary>A running job has its own copy of each step, which names devices as they were called then.</summary>
    public ChangeRequest WithPresentIds(Fleet fleet)
    {
        if (!fleet.HasRenames)
        {
            return this;
        }

        return this with
        {
            Parts = [.. Parts.Select(part => part with { Devices = [.. part.Devices.Select(PresentId).Distinct()] })],
        };

        string PresentId(string id) => fleet.FindEvenIfRenamed(id)?.Id ?? id;
    }
}
