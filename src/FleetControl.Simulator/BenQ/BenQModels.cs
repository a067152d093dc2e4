namespace FleetControl.Simulator.BenQ;

/// <summary>The BenQ family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class BenQModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(BenQValues.Model, setup => new BenQProjector(setup.Id, setup.Options))];
}
