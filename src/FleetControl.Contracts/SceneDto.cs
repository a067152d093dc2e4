namespace FleetControl.Contracts;

/// <summary>A scene, and how well the room matches it.</summary>
/// <param name="Current">It is the scene that was recalled last.</param>
/// <param name="Matching">How many of its devices are now as it wants them.</param>
internal sealed record SceneDto(string Name, string? Description, int Devices, bool Current, int Matching);
