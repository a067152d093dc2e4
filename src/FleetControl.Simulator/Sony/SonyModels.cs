using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Sony;

/// <summary>The Sony family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class SonyModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(SonyValues.Model, CreateDevice) { LanScheme = SimulatedDevice.PlainTcpScheme }];

    private static SonyProjector CreateDevice(DeviceSetup setup) => new(setup.Id, setup.Options, setup.Lan);
}
