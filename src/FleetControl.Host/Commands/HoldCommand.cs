using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl hold' stops all writes to devices until they are released, or for a time.</summary>
internal sealed class HoldCommand(Terminal terminal)
{
    private readonly SelectionOptions _selection = new();
    private readonly Option<string?> _reason = new("--reason")
    {
        Description = "Why, for whoever finds the devices held.",
        HelpName = "TEXT",
    };
    private readonly Option<string?> _duration = new("--for")
    {
        Description = "End the hold after this long, such as 30m or 2d. Without it, only a release ends it.",
        HelpName = "TIME",
    };
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("hold", "Send devices no more writes, so that someone can work on them.");
        _selection.AddTo(command);
        command.Add(_reason);
        command.Add(_duration);
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var path = _selection
            .ApplyTo(ApiPath.Of($"hold"), call.Parsed)
            .WithQuery("reason", call.Parsed.GetValue(_reason))
            .WithQuery("for", call.Parsed.GetValue(_duration));
        var run = await call.PostAsync<RunDto>(path);
        return await _runOptions.FollowAsync(call, run);
    }
}
