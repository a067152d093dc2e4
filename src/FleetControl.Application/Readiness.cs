using FleetControl.Actors.Clustering;
using FleetControl.Actors.View;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Nodes;
using FleetControl.Storage;

namespace FleetControl.Application;

/// <summary>Whether this server can speak for the venue.</summary>
internal sealed class Readiness(FleetView view, Lease lease, StorageProbe storage)
{
    private static readonly TimeSpan RecoveryTimeout = TimeSpan.FromSeconds(30);

    /// <summary>Why a screen must not look live, or say that all is well. Null if it may.</summary>
    public string? Warning
    {
        get
        {
            if (WhyNotReady() is { } reason)
            {
                return reason;
            }

            return storage.GetLastFailure() is { } failure
                ? $"Storage takes no writes, so changes are refused, and jobs and alerts wait: {failure}"
                : null;
        }
    }

    /// <exception cref="UnavailableException">The server is not ready, or cannot store.</exception>
    public async Task CheckAsync()
    {
        ThrowIfNotReady();
        if (await storage.CheckAsync() is { } failure)
        {
            throw new UnavailableException($"Storage takes no writes, so changes are refused: {failure}");
        }
    }

    /// <summary>
    /// A cue that arrives during a restart waits for it, and nobody is shown a half-recovered venue or a cut-off
    /// node's idea of it.
    /// </summary>
    /// <exception cref="UnavailableException">The server did not become ready in time.</exception>
    public async ValueTask WaitAsync(CancellationToken cancellation)
    {
        if (WhyNotReady() is null)
        {
            return;
        }

        var recovery = view.Recovered.WaitAsync(RecoveryTimeout, cancellation);
        await recovery.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        using var timeout = new CancellationTokenSource(Quorum.LeaseDuration);
        await lease.WaitAsync(timeout.Token).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        ThrowIfNotReady();
    }

    private void ThrowIfNotReady()
    {
        if (WhyNotReady() is { } reason)
        {
            throw new UnavailableException(reason);
        }
    }

    private string? WhyNotReady()
    {
        if (!view.Recovered.IsCompleted)
        {
            return lease.IsClustered
                ? "This node is still joining its cluster. Use another; if that goes on, its log says why."
                : "The server is still recovering the venue. If that goes on, its log says why.";
        }

        return lease.IsHeld ? null : "This node is out of touch with its cluster. Use another.";
    }
}
