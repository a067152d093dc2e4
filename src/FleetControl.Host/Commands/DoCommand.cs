using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl do' has devices carry out an action.</summary>
internal sealed class DoCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly Argument<string[]> _action = new("action")
    {
        Description = "Such as auto-setup.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("do", "Carry out an action, once.");
        _selection.AddTo(command);
        command.Add(_action);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var action = string.Join(' ', call.Parsed.GetRequiredValue(_action));
        var path = _selection.ApplyTo(ApiPath.Of($"actions/{action}"), call.Parsed);
        var run = await call.PostAsync<RunDto>(path);
        return await _runOptions.FollowAsync(call, run);
    }
}
