using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl hold' stops all writes to devices until they are released.</summary>
internal sealed class HoldCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("hold", "Send devices no more writes, so that someone can work on them.");
        _selection.AddTo(command);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var path = _selection.ApplyTo(ApiPath.Of($"hold"), call.Parsed);
        var run = await call.PostAsync<RunDto>(path);
        return await _runOptions.FollowAsync(call, run);
    }
}
