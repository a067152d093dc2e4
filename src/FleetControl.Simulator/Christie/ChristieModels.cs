namespace FleetControl.Simulator.Christie;

/// <summary>The Christie family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class ChristieModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(ChristieValues.Model, setup => new ChristieProjector(setup.Id, setup.Options))];
}
