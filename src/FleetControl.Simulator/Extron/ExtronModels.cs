using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Extron;

/// <summary>The Extron family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class ExtronModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(ExtronValues.Model, CreateDevice) { LanScheme = SimulatedDevice.PlainTcpScheme }];

    private static ExtronScaler CreateDevice(DeviceSetup setup)
    {
        var lanPort = setup.Lan is null ? null : new LanPort(setup.Lan, setup.Options.Clock);
        return new ExtronScaler(setup.Id, setup.Options, lanPort);
    }
}
