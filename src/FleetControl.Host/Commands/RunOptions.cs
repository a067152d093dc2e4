using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Host.Client;

namespace FleetControl.Host.Commands;

/// <summary>How long a command that starts a run stays with it.</summary>
internal sealed class RunOptions
{
    private readonly Option<bool> _noWait = new("--no-wait")
    {
        Description = "Return as soon as the change is stored.",
    };
    private readonly Option<TimeSpan> _timeout = Options.Time(
        "--timeout",
        "Stop watching after this long, such as 30s. The change itself stands."
    );

    public RunOptions(Command command)
    {
        command.Add(_noWait);
        command.Add(_timeout);
    }

    /// <summary>The end that counts as success.</summary>
    public RunState Goal { get; init; } = RunState.Done;

    public async Task<int> StartAsync(
        Terminal terminal,
        ClientCall call,
        HttpMethod method,
        ApiPath route,
        object? body = null
    )
    {
        TimeSpan? timeout = call.Parsed.GetValue(_timeout) is { Ticks: > 0 } given ? given : null;
        var run = await call.Server.SendAsync<RunDto>(method, route, call.Cancellation, body);
        var follower = new RunFollower(terminal, call.Server, call.Json);
        return call.Parsed.GetValue(_noWait) ? follower.Acknowledge(run)
            : await follower.FollowAsync(run, timeout, call.Cancellation) == Goal ? ExitCode.Done
            : ExitCode.FellShort;
    }
}
