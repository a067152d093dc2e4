namespace FleetControl.Contracts;

/// <summary>A device's samples, and the day on which its lamp is due.</summary>
internal sealed record TrendDto(IReadOnlyList<SampleDto> Samples, int LampLimit, DateOnly? LampDue);
