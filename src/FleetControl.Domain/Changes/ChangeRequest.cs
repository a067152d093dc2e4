using System.Text.Json.Serialization;

namespace FleetControl.Domain.Changes;

/// <summary>A recall, a set, a hold or an action: checked against the venue, and not yet accepted.</summary>
internal sealed record ChangeRequest(
    string Title,
    [property: JsonPropertyName("orders")] ImmutableArray<ChangePart> Parts
)
{
    /// <summary>The name of the scene, if it is a recall.</summary>
    public string? Scene { get; init; }
}
