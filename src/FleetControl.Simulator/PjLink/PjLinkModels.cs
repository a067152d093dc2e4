using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.PjLink;

/// <summary>The PJLink family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class PjLinkModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [
        new(PjLinkValues.Model, CreateDevice)
        {
            LanScheme = SimulatedDevice.PlainTcpScheme,
            Sha256LinkOption = "login=sha256",
        },
    ];

    // PJLink has no serial form, so a device that is given no login has an open LAN port.
    private static PjLinkDevice CreateDevice(DeviceSetup setup) =>
        new(setup.Id, setup.Options, setup.Lan ?? new LanAccess());
}
