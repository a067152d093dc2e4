using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl health' shows the health of the venue and of each group.</summary>
internal sealed class HealthCommand(Terminal terminal)
{
    public Command Create()
    {
        var command = new ClientCommand("health", "Show the health of the venue and of each group.");
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var health = await call.GetAsync<FleetHealthDto>(ApiPath.Of($"health"));
        terminal.Report(call.WantsJson, health, HealthViews.Groups);
        return ExitCode.Success;
    }
}
