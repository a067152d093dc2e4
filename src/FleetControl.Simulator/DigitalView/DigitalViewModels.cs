namespace FleetControl.Simulator.DigitalView;

/// <summary>The Digital View family's entries in <see cref="SimulatedModels"/>.</summary>
internal static class DigitalViewModels
{
    public static ImmutableArray<SimulatedModel> All { get; } =
    [new(BoardCommands.Model, setup => new Board(setup.Id, setup.Options))];
}
