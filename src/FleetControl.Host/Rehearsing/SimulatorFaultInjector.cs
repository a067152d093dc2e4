using FleetControl.Simulator;
using FleetControl.Web.ConsoleUi;

namespace FleetControl.Host.Rehearsing;

/// <summary>Lets the demo's console break the simulated devices.</summary>
internal sealed class SimulatorFaultInjector(SimulatedVenue simulated) : IFaultInjector
{
    public IReadOnlyList<string> FaultsOf(string device) =>
        [.. simulated.Simulation.FaultsOf(device).Select(FaultNames.Of)];

    public Task BreakAsync(string device, DemoFault fault) =>
        simulated.Simulation.BreakAsync(device, ToSimulatorFault(fault));

    public Task MendAsync(string device) => simulated.Simulation.MendAsync(device);

    private static Fault ToSimulatorFault(DemoFault fault) =>
        fault switch
        {
            DemoFault.Unplug => Fault.Unplug,
            DemoFault.CutPower => Fault.PowerCut,
            _ => Fault.NoSignal,
        };
}
