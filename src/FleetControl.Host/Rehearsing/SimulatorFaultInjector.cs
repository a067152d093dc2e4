using FleetControl.Simulator;
using FleetControl.Web.ConsoleUi;

namespace FleetControl.Host.Rehearsing;

/// <summary>Lets the demo's console break the simulated devices.</summary>
internal sealed class SimulatorFaultInjector(SimulatedVenue simulated) : IFaultInjector
{
    public IReadOnlyList<string> GetFaults(string device) =>
        [.. simulated.Simulation.GetFaults(device).Select(FaultNames.GetName)];

    public Task BreakAsync(string device, DemoFault fault) =>
        simulated.Simulation.InjectFaultAsync(device, ToSimulatorFault(fault));

    public Task MendAsync(string device) => simulated.Simulation.ClearFaultsAsync(device);

    private static Fault ToSimulatorFault(DemoFault fault) =>
        fault switch
        {
            DemoFault.Unplug => Fault.Unplug,
            DemoFault.CutPower => Fault.PowerCut,
            _ => Fault.NoSignal,
        };
}
