namespace FleetControl.Contracts;

/// <summary>The room, captured as a scene.</summary>
internal sealed record CaptureDto(string Name, bool Saved, int Devices, IReadOnlyList<LeftOutDto> LeftOut, string Yaml);

/// <summary>A device that could not be captured.</summary>
internal sealed record LeftOutDto(string Id, string Reason);
