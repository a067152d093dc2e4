using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.PjLink;

/// <summary>The PJLink family's entries in <see cref="SimulatedModels"/>.</summary>
internal static class PjLinkModels
{
    public static ImmutableArray<SimulatedModel> All { get; } =
    [new(PjLinkValues.Model, CreateDevice) { Sha256LinkOption = "login=sha256" }];

    // PJLink has no serial form, so a device that is given no login has an open LAN port.
    private static PjLinkDevice CreateDevice(DeviceSetup setup) =>
        new(setup.Id, setup.Options, setup.Lan ?? new LanAccess());
}
