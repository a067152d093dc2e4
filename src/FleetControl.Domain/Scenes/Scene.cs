using FleetControl.Domain.Changes;

namespace FleetControl.Domain.Scenes;

/// <summary>A named look of the room, already resolved against the fleet.</summary>
internal sealed record Scene(string Name, string? Description, ChangeRequest Request);
