using System.CommandLine;
using FleetControl.Contracts;
using FleetControl.Domain.Runs;
using FleetControl.Host.Client;
using FleetControl.Host.Views;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Commands;

/// <summary>--no-wait and --timeout: how long a command follows the run that it has started.</summary>
internal sealed class RunOptions(Terminal terminal)
{
    private readonly Option<bool> _noWait = new("--no-wait")
    {
        Description = "Return as soon as the change is stored.",
    };
    private readonly Option<TimeSpan> _timeout = CommonOptions.Time(
        "--timeout",
        "Stop watching after this long, such as 30s. The change itself stands."
    );

    /// <summary>The end of the run that counts as success.</summary>
    public RunState ExpectedState { get; init; } = RunState.Done;

    /// <summary>How the run is shown once it is no longer followed.</summary>
    public Func<RunDto, IRenderable> ResultView { get; init; } = RunViews.Result;

    public void AddTo(Command command)
    {
        command.Add(_noWait);
        command.Add(_timeout);
    }

    /// <returns>The command's exit code.</returns>
    public async Task<int> FollowAsync(ClientCall call, RunDto run)
    {
        if (call.Parsed.GetValue(_noWait))
        {
            terminal.Report(call.WantsJson, run, RunViews.Stored);
            return ExitCode.Success;
        }

        var follower = new RunFollower(terminal, call.Server, call.WantsJson, ResultView);
        var state = await follower.FollowAsync(run, ReadTimeout(call.Parsed), call.Cancellation);
        return state == ExpectedState ? ExitCode.Success : ExitCode.Failure;
    }

    private TimeSpan? ReadTimeout(ParseResult parsed)
    {
        var timeout = parsed.GetValue(_timeout);
        return timeout > TimeSpan.Zero ? timeout : null;
    }
}
