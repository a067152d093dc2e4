using FleetControl.Domain.Devices;

namespace FleetControl.Contracts;

/// <param name="Problems">Why the latest edit of its files is not in effect.</param>
internal sealed record VenueDto(string Name, string TimeZone, int Devices, IReadOnlyList<string> Problems);

/// <param name="Current">It is the scene that was recalled last.</param>
/// <param name="Matching">How many of its devices are now as it wants them.</param>
internal sealed record SceneDto(string Name, string? Description, int Devices, bool Current, int Matching);

/// <param name="State">Where it would end if the device accepted every step.</param>
internal sealed record DevicePreviewDto(string Id, IReadOnlyList<string> Steps, OutcomeState State, string? Reason);

internal sealed record PreviewDto(string Scene, IReadOnlyList<DevicePreviewDto> Devices);

internal sealed record LeftOutDto(string Id, string Reason);

internal sealed record CaptureDto(string Name, bool Saved, int Devices, IReadOnlyList<LeftOutDto> LeftOut, string Yaml);
