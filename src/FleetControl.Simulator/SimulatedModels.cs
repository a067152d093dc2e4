using FleetControl.Simulator.Devices;

namespace FleetControl.Simulator;

/// <summary>Every model that can be simulated. Nothing outside a family's folder names that family.</summary>
internal static class SimulatedModels
{
    private static readonly ImmutableArray<SimulatedModel> All =
    [
        .. typeof(ISimulatedFamily)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISimulatedFamily)))
            .Select(type => (ISimulatedFamily)Activator.CreateInstance(type)!)
            .SelectMany(family => family.Models)
            .OrderBy(model => model.Name, StringComparer.Ordinal),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(model => model.Name)];

    public static SimulatedModel Get(string name) =>
        All.FirstOrDefault(model => model.Name == name)
        ?? throw new ArgumentException($"'{name}' cannot be simulated. These can: {string.Join(", ", Names)}.");

    /// <param name="lan">Puts the device on its own LAN port, with this login.</param>
    public static SimulatedDevice Create(
        string id,
        string model,
        string? address,
        SimulationOptions options,
        LanAccess? lan = null
    )
    {
        var simulatedModel = Get(model);
        if (address is not null && !simulatedModel.ValidatesAddress)
        {
            throw new ArgumentException($"{model} takes no address.");
        }

        var device = simulatedModel.CreateDevice(new DeviceSetup(id, address, options, lan));
        if (lan is not null && !device.HasLanPort)
        {
            throw new ArgumentException($"{model} has no LAN login.");
        }

        return device;
    }

    public static bool SupportsFault(SimulatedDevice device, Fault fault) => device.SupportsFault(fault);
}
