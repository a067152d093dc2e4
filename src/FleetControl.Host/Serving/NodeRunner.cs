using FleetControl.Actors.Clustering;
using FleetControl.Storage;

namespace FleetControl.Host.Serving;

/// <summary>Runs a node until it is stopped, with a new <see cref="Server"/> whenever it has lost its place.</summary>
/// <param name="onStarted">Is called for each server, once it takes commands.</param>
/// <param name="onProblem">Is told why there is no server just now.</param>
internal sealed class NodeRunner(ServerOptions options, Action<Server> onStarted, Action<string> onProblem)
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private string _urls = options.Urls;
    private bool _isRejoining;
    private string? _lastProblem;

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (!await TryServeUntilStoppedAsync(cancellation))
        {
            await Task.Delay(RetryInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (cancellation.IsCancellationRequested)
            {
                return;
            }
        }
    }

    /// <summary>Waiting does not help against a newer schema, or a single server on the database.</summary>
    private static bool MayPass(Exception failure) => failure is not StorageException { InnerException: null };

    private async Task<bool> TryServeUntilStoppedAsync(CancellationToken cancellation)
    {
        try
        {
            await ServeAsync(cancellation);
            return true;
        }
        catch (OperationCanceledException) when (_isRejoining && cancellation.IsCancellationRequested)
        {
            return true;
        }
        catch (Exception failure) when (failure is NodeDownException || (_isRejoining && MayPass(failure)))
        {
            PrepareToRejoin(failure.Message);
            return false;
        }
    }

    private async Task ServeAsync(CancellationToken cancellation)
    {
        var node = options.Node! with { IsRejoining = _isRejoining };
        await using var server = await Server.StartAsync(options with { Node = node, Urls = _urls }, cancellation);

        // A port that the system has chosen is kept, as clients know it by now.
        if (_urls.EndsWith(":0", StringComparison.Ordinal) && !_urls.Contains(';', StringComparison.Ordinal))
        {
            _urls = server.Url;
        }

        _lastProblem = null;
        onStarted(server);
        await server.RunAsync(cancellation);
    }

    private void PrepareToRejoin(string problem)
    {
        _isRejoining = true;
        if (problem != _lastProblem)
        {
            _lastProblem = problem;
            onProblem($"{problem} It rejoins by itself as soon as it can.");
        }
    }
}
