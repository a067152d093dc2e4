namespace FleetControl.Simulator.AnalogWay;

/// <summary>The Analog Way family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class AnalogWayModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [
        ToSimulatedModel(ScalerModels.VScale),
        ToSimulatedModel(ScalerModels.DiVentiX),
        ToSimulatedModel(ScalerModels.Octo),
    ];

    private static SimulatedModel ToSimulatedModel(ScalerModel model) =>
        new(model.Menu.Model, setup => new Scaler(setup.Id, model, setup.Options));
}
