using FleetControl.Simulator;
using FleetControl.Web.ConsoleUi;

namespace FleetControl.Host.Rehearsing;

/// <summary>Lets the demo's console break the simulated devices.</summary>
internal sealed class SimulatorFaultInjector(SimulatedVenue stage) : IFaultInjector
{
    public IReadOnlyList<string> FaultsOf(string device) =>
        [.. stage.Simulation.FaultsOf(device).Select(FaultNames.Of)];

    public Task BreakAsync(string device, DemoFault mishap) =>
        stage.Simulation.BreakAsync(
            device,
            mishap switch
            {
                DemoFault.Unplug => Fault.Unplug,
                DemoFault.CutPower => Fault.PowerCut,
                _ => Fault.NoSignal,
            }
        );

    public Task MendAsync(string device) => stage.Simulation.MendAsync(device);
}
