using FleetControl.Application;
using FleetControl.Application.Revisions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetControl.Host.Serving;

/// <summary>Shares a node's tokens with its cluster for as long as it runs.</summary>
internal sealed partial class TokenSharing(SharedTokens tokens, ILogger<TokenSharing> logger) : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    /// <returns>Why it failed, or null.</returns>
    public static async Task<string?> TrySyncAsync(SharedTokens tokens)
    {
        try
        {
            await tokens.SyncAsync();
            return null;
        }
        catch (Exception failure) when (RevisionSync.IsObstacle(failure))
        {
            return failure.Message;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(PollInterval);
        string? lastProblem = null;
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var problem = await TrySyncAsync(tokens).WaitAsync(stoppingToken);
            if (problem is not null && problem != lastProblem)
            {
                LogNotShared(problem);
            }

            lastProblem = problem;
        }
    }

    [LoggerMessage(LogLevel.Warning, "This node's tokens are not in step with the cluster: {Problem}")]
    private partial void LogNotShared(string problem);
}
