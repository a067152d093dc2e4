using System.CommandLine;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Host.Client;
using FleetControl.Host.Views;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl undo' takes a run back.</summary>
internal sealed class UndoCommand(Terminal terminal)
{
    private readonly Argument<string> _run = new("run")
    {
        Description = "A run's id, as 'fleetctl history' lists them.",
        DefaultValueFactory = _ => UndoOperations.Latest,
    };
    private readonly RunOptions _runOptions = new(terminal) { ResultView = RunViews.UndoResult };

    public Command Create()
    {
        var command = new ClientCommand("undo", "Take a run back, but for what has been changed since.") { _run };
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var id = call.Parsed.GetRequiredValue(_run);
        if (string.IsNullOrWhiteSpace(id))
        {
            throw new InputException("The run's id is empty. Give one, or leave it out to undo the latest run.");
        }

        var run = await call.PostAsync<RunDto>(ApiPath.Of($"runs/{id}/undo"));
        return await _runOptions.FollowAsync(call, run);
    }
}
