using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>'fleetctl run' starts a job now.</summary>
internal sealed class RunCommand(Terminal terminal)
{
    private readonly Argument<string> _job = new("job") { Description = "A name from jobs.yaml." };
    private readonly RunOptions _runOptions = new(terminal);

    public Command Create()
    {
        var command = new ClientCommand("run", "Run a job now.") { _job };
        _runOptions.AddTo(command);
        return command.WithAction(terminal, RunAsync);
    }

    private async Task<int> RunAsync(ClientCall call)
    {
        var job = call.Parsed.GetRequiredValue(_job);
        var run = await call.PostAsync<RunDto>(ApiPath.Of($"jobs/{job}/run"));
        return await _runOptions.FollowAsync(call, run);
    }
}
