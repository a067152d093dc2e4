using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl keep' and 'fleetctl put-back' answer drift. One instance makes one command.</summary>
internal sealed class DriftCommands(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly Argument<string[]> _settings = new("setting")
    {
        Description = "Such as input. Without any, all that have drifted.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly RunOptions _runOptions = new(terminal);

    public Command CreateKeep() => Create("keep", "Make what was changed at the devices their desired state.");

    public Command CreatePutBack() => Create("put-back", "Set what has drifted to its desired value again.");

    /// <param name="name">Of the command and of its route.</param>
    private Command Create(string name, string description)
    {
        var command = new ClientCommand(name, description);
        _selection.AddTo(command);
        command.Add(_settings);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, call => RunAsync(call, ApiPath.Of($"{name}")));
    }

    private async Task<int> RunAsync(ClientCall call, ApiPath route)
    {
        var path = _selection.ApplyTo(route, call.Parsed);
        if (call.Parsed.GetValue(_settings) is { Length: > 0 } names)
        {
            path = path.WithQuery("settings", string.Join(',', names));
        }

        var run = await call.PostAsync<RunDto>(path);
        return await _runOptions.FollowAsync(call, run);
    }
}
