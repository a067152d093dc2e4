using FleetControl.Domain.Devices;

namespace FleetControl.Contracts;

/// <summary>What a recall would do.</summary>
internal sealed record PreviewDto(string Scene, IReadOnlyList<DevicePreviewDto> Devices);

/// <summary>The writes that a recall would send to one device.</summary>
/// <param name="State">Where it would end if the device accepted every step.</param>
internal sealed record DevicePreviewDto(string Id, IReadOnlyList<string> Steps, OutcomeState State, string? Reason)
{
    /// <summary>The steps with inputs by name. A server of an earlier version gives none.</summary>
    public IReadOnlyList<string> StepsInWords { get; init; } = Steps;
}
