using FleetControl.Simulator;
using FleetControl.Web.Screens;

namespace FleetControl.Host.Rehearsing;

/// <summary>Lets the demo's console break the simulated devices.</summary>
internal sealed class StageMischief(Stage stage) : IMischief
{
    public IReadOnlyList<string> FaultsOf(string device) =>
        [.. stage.Simulation.FaultsOf(device).Select(FaultNames.Of)];

    public Task BreakAsync(string device, Mishap mishap) =>
        stage.Simulation.BreakAsync(
            device,
            mishap switch
            {
                Mishap.Unplug => Fault.Unplug,
                Mishap.CutPower => Fault.PowerCut,
                _ => Fault.NoSignal,
            }
        );

    public Task MendAsync(string device) => stage.Simulation.MendAsync(device);
}
