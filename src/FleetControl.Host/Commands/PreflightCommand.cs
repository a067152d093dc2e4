using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl preflight' lists what would stop a scene.</summary>
internal sealed class PreflightCommand(Terminal terminal)
{
    private readonly Argument<string> _scene = new("scene") { Description = "A name from scenes.yaml." };

    public Command Create()
    {
        var command = new ClientCommand(
            "preflight",
            "The check before doors: list what would stop a scene. Nothing is written."
        )
        {
            _scene,
        };
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var scene = call.Parsed.GetRequiredValue(_scene);
        var result = await call.GetAsync<PreflightDto>(ApiPath.Of($"scenes/{scene}/preflight"));
        terminal.Report(call.WantsJson, result, HealthViews.Preflight);
        return result.Ready ? ExitCode.Success : ExitCode.Failure;
    }
}
