namespace FleetControl.Simulator.DigitalView;

/// <summary>The Digital View family's entries in <see cref="SimulatedModels"/>.</summary>
internal sealed class DigitalViewModels : ISimulatedFamily
{
    public ImmutableArray<SimulatedModel> Models { get; } =
    [new(BoardCommands.Model, setup => new Board(setup.Id, setup.Options))];
}
