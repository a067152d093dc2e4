using System.CommandLine;
using FleetControl.Host.Client;
using FleetControl.Web.Contracts;
using FleetControl.Web.Operations;

namespace FleetControl.Host.Commands;

/// <summary>How long a command that starts a run stays with it.</summary>
internal sealed class RunOptions
{
    private readonly Option<bool> _noWait = new("--no-wait") { Description = "Return as soon as the change is stored." };
    private readonly Option<string?> _timeout = new("--timeout") { Description = "Stop watching after this long, such as 30s. The change itself stands.", HelpName = "TIME" };

    public RunOptions(Command command)
    {
        command.Add(_noWait);
        command.Add(_timeout);
    }

    public async Task<int> StartAsync(Terminal terminal, ClientCall call, HttpMethod method, ApiPath route, object? body = null)
    {
        TimeSpan? timeout = call.Parsed.GetValue(_timeout) is not { } text ? null
            : Durations.Parse(text) ?? throw new InputException($"--timeout cannot be {Wording.Quote(text)}. Give a time such as {Durations.Examples}.");
        var run = await call.Server.SendAsync<RunDto>(method, route, call.Cancellation, body);
        var follower = new RunFollower(terminal, call.Server, call.Json);
        return call.Parsed.GetValue(_noWait) ? follower.Acknowledge(run) : await follower.FollowAsync(run, timeout, call.Cancellation);
    }
}
