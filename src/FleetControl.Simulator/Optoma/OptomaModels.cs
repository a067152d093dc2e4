namespace FleetControl.Simulator.Optoma;

/// <summary>The Optoma family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class OptomaModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(OptomaValues.Model, setup => new OptomaProjector(setup.Id, setup.Options))];
}
