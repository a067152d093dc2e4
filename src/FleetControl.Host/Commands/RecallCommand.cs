using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

internal static class RecallCommand
{
    public static Command Create(Terminal terminal)
    {
        var scene = new Argument<string>("scene") { Description = "A name from scenes.yaml." };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Show each device's planned steps, and send nothing.",
        };
        var command = new ClientCommand("recall", "Bring the room to a scene, and report what did not get there.")
        {
            scene,
            dryRun,
        };
        var run = new RunOptions(command);
        return command.Does(terminal, async call =>
        {
            var name = call.Parsed.GetRequiredValue(scene);
            if (!call.Parsed.GetValue(dryRun))
            {
                return await run.StartAsync(terminal, call, HttpMethod.Post, ApiPath.Of($"scenes/{name}/recall"));
            }

            var preview = await call.Server.GetAsync<PreviewDto>(
                ApiPath.Of($"scenes/{name}/preview"),
                call.Cancellation
            );
            terminal.Report(call.Json, preview, RunViews.Preview);
            return ExitCode.Done;
        });
    }
}
