using System.Diagnostics;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Host.Views;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FleetControl.Host.Client;

/// <summary>Shows the progress of a run until it ends, and then its result.</summary>
internal sealed class RunFollower(
    Terminal terminal,
    ServerClient server,
    bool json,
    Func<RunDto, IRenderable>? resultView = null
)
{
    /// <summary>How long the server may hold each poll while it waits for the run to end.</summary>
    private const string PollWaitSeconds = "0.2";

    private static readonly TimeSpan MinProgressLineInterval = TimeSpan.FromSeconds(2);

    /// <param name="timeout">Null to follow the run however long it takes.</param>
    /// <returns>The state in which the run was last seen.</returns>
    public async Task<RunState> FollowAsync(RunDto run, TimeSpan? timeout, CancellationToken cancellation)
    {
        var latest = await ShowProgressAsync(run, timeout, cancellation);
        terminal.Report(json, latest, resultView ?? RunViews.Result);
        return latest.State;
    }

    private Task<RunDto> ShowProgressAsync(RunDto run, TimeSpan? timeout, CancellationToken cancellation)
    {
        if (json)
        {
            return PollUntilEndedAsync(run, timeout, onProgress: _ => { }, cancellation);
        }

        if (terminal.IsLive)
        {
            return ShowProgressBarAsync(run, timeout, cancellation);
        }

        return PrintProgressLinesAsync(run, timeout, cancellation);
    }

    private Task<RunDto> ShowProgressBarAsync(RunDto run, TimeSpan? timeout, CancellationToken cancellation)
    {
        var display = terminal.Screen.Live(RunViews.Progress(run)).AutoClear(true);
        return display.StartAsync(live =>
            PollUntilEndedAsync(run, timeout, latest => live.UpdateTarget(RunViews.Progress(latest)), cancellation)
        );
    }

    private Task<RunDto> PrintProgressLinesAsync(RunDto run, TimeSpan? timeout, CancellationToken cancellation)
    {
        var sinceLastLine = Stopwatch.StartNew();
        var lastLine = "";
        return PollUntilEndedAsync(run, timeout, PrintIfDue, cancellation);

        void PrintIfDue(RunDto latest)
        {
            if (sinceLastLine.Elapsed < MinProgressLineInterval)
            {
                return;
            }

            var line = RunViews.ProgressLine(latest);
            if (line != lastLine)
            {
                terminal.WriteLine(line);
                lastLine = line;
                sinceLastLine.Restart();
            }
        }
    }

    private async Task<RunDto> PollUntilEndedAsync(
        RunDto run,
        TimeSpan? timeout,
        Action<RunDto> onProgress,
        CancellationToken cancellation
    )
    {
        var limit = timeout ?? TimeSpan.MaxValue;
        var stopwatch = Stopwatch.StartNew();
        while (run.State == RunState.Running && stopwatch.Elapsed < limit)
        {
            onProgress(run);
            run = await PollAsync(run, cancellation);
        }

        return run;
    }

    private async Task<RunDto> PollAsync(RunDto run, CancellationToken cancellation)
    {
        try
        {
            var path = ApiPath.Of($"runs/{run.Id}").WithQuery("wait", PollWaitSeconds);
            return await server.GetAsync<RunDto>(path, cancellation);
        }
        catch (UnavailableException)
        {
            throw new UnavailableException(
                $"The server was lost while run {run.Id} was under way. "
                    + "The change is stored, and goes on when the server is back."
            );
        }
    }
}
