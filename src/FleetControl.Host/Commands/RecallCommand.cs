using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl recall' applies a scene, or previews it.</summary>
internal sealed class RecallCommand(Terminal terminal)
{
    private readonly Argument<string> _scene = new("scene") { Description = "A name from scenes.yaml." };
    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Show each device's planned steps, and send nothing.",
    };
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("recall", "Bring the room to a scene, and report what did not get there.")
        {
            _scene,
            _dryRun,
        };
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var scene = call.Parsed.GetRequiredValue(_scene);
        if (call.Parsed.GetValue(_dryRun))
        {
            var preview = await call.GetAsync<PreviewDto>(ApiPath.Of($"scenes/{scene}/preview"));
            terminal.Report(call.WantsJson, preview, RunViews.Preview);
            return ExitCode.Success;
        }

        var run = await call.PostAsync<RunDto>(ApiPath.Of($"scenes/{scene}/recall"));
        var exitCode = await _runOptions.FollowAsync(call, run);
        if (terminal.IsLive && !call.WantsJson)
        {
            terminal.WriteLine($"Wrong scene? 'fleetctl undo {run.Id}' takes it back.");
        }

        return exitCode;
    }
}
