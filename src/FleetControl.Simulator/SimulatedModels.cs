using FleetControl.Simulator.AnalogWay;
using FleetControl.Simulator.DigitalView;
using FleetControl.Simulator.Panasonic;
using FleetControl.Simulator.PjLink;

namespace FleetControl.Simulator;

internal static class SimulatedModels
{
    private static readonly ProjectorModel[] Projectors =
    [
        PtD4000.Model,
        PtF300.Model,
        LaserModels.PtRz570,
        LaserModels.PtRq35K,
    ];
    private static readonly ScalerModel[] Scalers = [ScalerModels.VScale, ScalerModels.DiVentiX, ScalerModels.Octo];

    public static IReadOnlyList<string> Names { get; } =
    [
        .. Projectors.Select(model => model.Name),
        PjLinkState.Model,
        .. Scalers.Select(model => model.Menu.Model),
        BoardOperations.Model,
    ];

    /// <param name="lan">Puts a Panasonic laser projector on its LAN port, and gives a PJLink device a password.</param>
    public static SimulatedDevice Create(
        string id,
        string model,
        string? address,
        SimulationOptions options,
        LanAccess? lan = null
    )
    {
        SimulatedDevice device = model switch
        {
            PjLinkState.Model => new PjLinkDevice(id, options, lan ?? new()),
            BoardOperations.Model => new Board(id, options),
            _ when Array.Find(Scalers, candidate => candidate.Menu.Model == model) is { } scaler => new Scaler(
                id,
                scaler,
                options
            ),
            _ when Array.Find(Projectors, candidate => candidate.Name == model) is { } projector => lan is not null
            && projector.HasLan
                ? new LanProjector(id, projector, address, options, lan)
                : new SerialProjector(id, projector, address, options),
            _ => throw new ArgumentException($"'{model}' cannot be simulated. These can: {string.Join(", ", Names)}."),
        };

        return address is not null && device is not Projector
                ? throw new ArgumentException($"{model} takes no address.")
            : lan is not null && !device.HasOwnPort ? throw new ArgumentException($"{model} has no LAN login.")
            : device;
    }

    public static bool CanHave(SimulatedDevice device, Fault fault) => device.CanHave(fault);
}
