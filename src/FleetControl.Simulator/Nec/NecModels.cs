namespace FleetControl.Simulator.Nec;

/// <summary>The NEC family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class NecModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(NecValues.Model, setup => new NecProjector(setup.Id, setup.Options))];
}
