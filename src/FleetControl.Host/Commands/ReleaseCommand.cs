using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl release' ends a hold.</summary>
internal sealed class ReleaseCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("release", "End a hold. The devices return to their desired state.");
        _selection.AddTo(command);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var path = _selection.ApplyTo(ApiPath.Of($"release"), call.Parsed);
        var run = await call.PostAsync<RunDto>(path);
        return await _runOptions.FollowAsync(call, run);
    }
}
