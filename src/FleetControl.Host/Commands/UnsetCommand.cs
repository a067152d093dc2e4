using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl unset' takes settings out of the desired state of devices.</summary>
internal sealed class UnsetCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly Argument<string[]> _settings = new("setting")
    {
        Description = "Such as keystone.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("unset", "Stop keeping settings. The devices stay as they are.");
        _selection.AddTo(command);
        command.Add(_settings);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        // The API unsets a setting whose value is null.
        var names = call.Parsed.GetRequiredValue(_settings).Distinct();
        var settings = names.ToDictionary(name => name, _ => (string?)null);
        var path = _selection.ApplyTo(ApiPath.Of($"desired"), call.Parsed);
        var run = await call.PatchAsync<RunDto>(path, settings);
        return await _runOptions.FollowAsync(call, run);
    }
}
