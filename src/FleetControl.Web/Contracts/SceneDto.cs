namespace FleetControl.Web.Contracts;

internal sealed record SceneDto(string Name, string? Description, int Devices)
{
    public static SceneDto Of(Scene scene) => new(scene.Name, scene.Description, scene.Proposal.Orders.Sum(order => order.Devices.Length));
}

/// <param name="State">Where it would end if the device accepted every step.</param>
internal sealed record DevicePreviewDto(string Id, IReadOnlyList<string> Steps, OutcomeState State, string? Reason);

internal sealed record PreviewDto(string Scene, IReadOnlyList<DevicePreviewDto> Devices);

internal sealed record LeftOutDto(string Id, string Reason);

internal sealed record CaptureDto(string Name, bool Saved, int Devices, IReadOnlyList<LeftOutDto> LeftOut, string Yaml);
