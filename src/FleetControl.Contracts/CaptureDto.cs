namespace FleetControl.Contracts;

/// <summary>The room, captured as a scene.</summary>
internal sealed record CaptureDto(string Name, bool Saved, int Devices, IReadOnlyList<LeftOutDto> LeftOut, string Yaml)
{
    /// <summary>The names of the settings that were taken.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];
}

/// <summary>A device that could not be captured.</summary>
internal sealed record LeftOutDto(string Id, string Reason);
