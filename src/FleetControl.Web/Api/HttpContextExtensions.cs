using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FleetControl.Web.Api;

/// <summary>What all routes that start or show a run have in common: who asks, and how long they wait.</summary>
internal static class HttpContextExtensions
{
    public const string IdempotencyKeyHeader = "Idempotency-Key";

    private const int MaxIdempotencyKeyLength = 255;
    private const int MaxWaitSeconds = 3600;

    public static Caller GetCaller(this HttpContext http)
    {
        var name = GetCallerName(http);
        var key = http.Request.Headers[IdempotencyKeyHeader].ToString();
        if (key.Length > MaxIdempotencyKeyLength)
        {
            throw new InputException($"An {IdempotencyKeyHeader} has at most {MaxIdempotencyKeyLength} characters.");
        }

        var scopedKey = key.Length == 0 ? null : $"http/{name}/{key}";
        return new Caller(name, scopedKey);
    }

    /// <summary>Starts a run, and answers 200 if it ends within the wait, else 202.</summary>
    public static async Task<IResult> StartRunAsync(this HttpContext http, double? waitSeconds, Func<Task<Run>> start)
    {
        var run = await http.WaitForRunAsync(waitSeconds, start);
        if (run.State == RunState.Running)
        {
            return Results.Accepted($"/api/v1/runs/{run.Id}", RunDto.Of(run));
        }

        return Results.Ok(RunDto.Of(run));
    }

    /// <summary>The run as it is when it ends or the wait is over.</summary>
    /// <param name="getRun">Called only after the wait has been checked, so that a bad request starts nothing.</param>
    public static async Task<Run> WaitForRunAsync(this HttpContext http, double? waitSeconds, Func<Task<Run>> getRun)
    {
        var seconds = waitSeconds ?? 0;
        var isInRange = seconds is >= 0 and <= MaxWaitSeconds;
        if (!isInRange)
        {
            throw new InputException($"'wait' is in seconds, from 0 to {MaxWaitSeconds}.");
        }

        using var abortOrShutdown = http.CancelOnAbortOrShutdown();
        var view = http.RequestServices.GetRequiredService<FleetView>();
        var run = await getRun();
        return await view.WaitForAsync(run, TimeSpan.FromSeconds(seconds), abortOrShutdown.Token);
    }

    /// <summary>A request that waits must not hold up the server's shutdown.</summary>
    public static CancellationTokenSource CancelOnAbortOrShutdown(this HttpContext http)
    {
        var lifetime = http.RequestServices.GetRequiredService<IHostApplicationLifetime>();
        return CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, lifetime.ApplicationStopping);
    }

    private static string GetCallerName(HttpContext http)
    {
        if (RequestAuthorizer.TokenOf(http) is { } token)
        {
            return token.Name;
        }

        var isCommandLine = http.Request.Headers.UserAgent.ToString().StartsWith("fleetctl", StringComparison.Ordinal);
        return isCommandLine ? "fleetctl" : "api";
    }
}
