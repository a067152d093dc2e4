using System.Diagnostics;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Host.Views;
using Spectre.Console;

namespace FleetControl.Host.Client;

/// <summary>Stays with a run until it ends, showing its progress.</summary>
internal sealed class RunFollower(Terminal terminal, ServerClient server, bool json)
{
    private static readonly TimeSpan PlainPace = TimeSpan.FromSeconds(2);

    public int Acknowledge(RunDto run)
    {
        terminal.Report(json, run, _ => new Text(
            $"Stored as run {run.Id}. See how it ends with 'fleetctl history --run {run.Id}'.\n"
        ));
        return ExitCode.Done;
    }

    public async Task<RunState> FollowAsync(RunDto run, TimeSpan? timeout, CancellationToken cancellation)
    {
        var (lastLine, printed) = (Stopwatch.StartNew(), "");
        run =
            terminal.IsLive && !json
                ? await terminal
                    .Screen.Live(RunViews.Progress(run))
                    .AutoClear(true)
                    .StartAsync(live =>
                        WatchAsync(run, timeout, now => live.UpdateTarget(RunViews.Progress(now)), cancellation)
                    )
                : await WatchAsync(run, timeout, PrintNowAndThen, cancellation);
        terminal.Report(json, run, RunViews.Result);
        return run.State;

        void PrintNowAndThen(RunDto now)
        {
            if (!json && lastLine.Elapsed >= PlainPace && RunViews.ProgressLine(now) != printed)
            {
                terminal.Line(printed = RunViews.ProgressLine(now));
                lastLine.Restart();
            }
        }
    }

    private async Task<RunDto> WatchAsync(
        RunDto run,
        TimeSpan? timeout,
        Action<RunDto> show,
        CancellationToken cancellation
    )
    {
        var watched = Stopwatch.StartNew();
        while (run.State == RunState.Running && !(watched.Elapsed >= timeout))
        {
            show(run);
            try
            {
                run = await server.GetAsync<RunDto>(ApiPath.Of($"runs/{run.Id}").With("wait", "0.2"), cancellation);
            }
            catch (UnavailableException)
            {
                throw new UnavailableException(
                    $"The server was lost while run {run.Id} was under way. The change is stored, and goes on when the server is back."
                );
            }
        }

        return run;
    }
}
