using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Storage;
using FleetControl.Actors.View;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Operations;

/// <summary>Whether this server can speak for the venue.</summary>
internal sealed class Readiness(FleetView view, Lease lease, StorageProbe storage) : IEndpointFilter
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>Why a screen must not look live, or say that all is well.</summary>
    public string? Doubt =>
        WhyNot
        ?? (
            storage.Glance() is { } failure
                ? $"Storage takes no writes, so changes are refused, and jobs and alerts wait: {failure}"
                : null
        );

    private string? WhyNot =>
        !view.Recovered.IsCompleted && lease.IsOfCluster
            ? "This node is still joining its cluster. Use another; if that goes on, its log says why."
        : !view.Recovered.IsCompleted ? "The server is still recovering the venue. If that goes on, its log says why."
        : !lease.IsHeld ? "This node is out of touch with its cluster. Use another."
        : null;

    public async Task<IResult> CheckAsync() =>
        (
            WhyNot
            ?? (
                await storage.CheckAsync() is { } failure
                    ? $"Storage takes no writes, so changes are refused: {failure}"
                    : null
            )
        )
            is { } reason
            ? throw new UnavailableException(reason)
            : Results.Ok(new { status = "ok" });

    /// <summary>A cue that arrives during a restart waits for it, and nobody is shown a half-recovered venue or a cut-off node's idea of it.</summary>
    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        if (WhyNot is not null)
        {
            await view
                .Recovered.WaitAsync(Patience, context.HttpContext.RequestAborted)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            using var patience = new CancellationTokenSource(Domain.Nodes.Quorum.Term);
            await lease.WaitAsync(patience.Token).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return WhyNot is { } reason ? throw new UnavailableException(reason) : await next(context);
    }
}
