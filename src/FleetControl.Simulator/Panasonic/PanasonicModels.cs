using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator.Panasonic;

/// <summary>The Panasonic family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class PanasonicModels : ISimulatedFamily
{
    private const string LanScheme = "ntcontrol";

    public ImmutableArray<SimulatedModel> Models { get; } =
    [
        ToSimulatedModel(PtD4000.Model),
        ToSimulatedModel(PtF300.Model),
        ToSimulatedModel(LaserModels.PtRz570),
        ToSimulatedModel(LaserModels.PtRq35K),
        ToSimulatedModel(LaserModels.General),
    ];

    private static SimulatedModel ToSimulatedModel(ProjectorModel model) =>
        new(model.Name, setup => CreateProjector(model, setup))
        {
            ValidatesAddress = true,
            LanScheme = model.HasLan ? LanScheme : null,
        };

    private static Projector CreateProjector(ProjectorModel model, DeviceSetup setup)
    {
        if (setup.Lan is { } lan && model.HasLan)
        {
            return new LanProjector(setup.Id, model, setup.Address, setup.Options, lan);
        }

        return new SerialProjector(setup.Id, model, setup.Address, setup.Options);
    }
}
