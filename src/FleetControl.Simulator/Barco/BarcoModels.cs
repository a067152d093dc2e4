using FleetControl.Simulator.Devices;
using FleetControl.Simulator.Lan;

namespace FleetControl.Simulator.Barco;

/// <summary>The Barco family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class BarcoModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(PulseValues.Model, CreateDevice) { LanScheme = SimulatedDevice.PlainTcpScheme }];

    private static PulseProjector CreateDevice(DeviceSetup setup)
    {
        var port = setup.Lan is null ? null : new LanPort(setup.Lan, setup.Options.Clock);
        return new PulseProjector(setup.Id, setup.Options, port);
    }
}
