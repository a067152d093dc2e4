using FleetControl.Simulator.Panasonic;

namespace FleetControl.Simulator;

internal static class SimulatedModels
{
    private static readonly ProjectorModel[] Projectors = [PtD4000.Model, PtF300.Model];

    public static IReadOnlyList<string> Names { get; } = [.. Projectors.Select(model => model.Name)];

    public static SimulatedDevice Create(string id, string model, string? address, SimulationOptions options) =>
        Array.Find(Projectors, candidate => candidate.Name == model) is { } projector
            ? new Projector(id, projector, address, options)
            : throw new ArgumentException($"'{model}' cannot be simulated. These can: {string.Join(", ", Names)}.");
}
