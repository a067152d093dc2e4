using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Epson;

/// <summary>The Epson family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class EpsonModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(EpsonValues.Model, CreateDevice) { LanScheme = EpsonProjector.LanScheme }];

    private static EpsonProjector CreateDevice(DeviceSetup setup) => new(setup.Id, setup.Options, setup.Lan);
}
