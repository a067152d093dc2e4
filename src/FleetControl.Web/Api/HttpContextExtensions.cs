using FleetControl.Actors.View;
using FleetControl.Contracts;
using FleetControl.Domain.Changes;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Web.Api;

/// <summary>What all routes that start or show a run have in common.</summary>
internal static class HttpContextExtensions
{
    public const int LongestWaitSeconds = 3600;
    public const string KeyHeader = "Idempotency-Key";

    private const int LongestKey = 255;

    public static Caller Caller(this HttpContext http)
    {
        var name = RequestAuthorizer.TokenOf(http)?.Name
            ?? (
                http.Request.Headers.UserAgent.ToString().StartsWith("fleetctl", StringComparison.Ordinal)
                    ? "fleetctl"
                    : "api"
            );
        var key = http.Request.Headers[KeyHeader].ToString();
        return key.Length <= LongestKey
            ? new Caller(name, key.Length == 0 ? null : $"http/{name}/{key}")
            : throw new InputException($"An {KeyHeader} has at most {LongestKey} characters.");
    }

    /// <summary>200 if the run ended within the wait, else 202. The wait is checked before the run is started.</summary>
    public static async Task<IResult> RunAsync(this HttpContext http, double? wait, Func<Task<Run>> start)
    {
        var run = await http.WaitAsync(wait, start);
        return run.State == RunState.Running
            ? Results.Accepted($"/api/v1/runs/{run.Id}", RunDto.Of(run))
            : Results.Ok(RunDto.Of(run));
    }

    public static async Task<Run> WaitAsync(this HttpContext http, double? wait, Func<Task<Run>> start)
    {
        if (wait is not (null or (>= 0 and <= LongestWaitSeconds)))
        {
            throw new InputException($"'wait' is in seconds, from 0 to {LongestWaitSeconds}.");
        }

        using var ending = http.UntilShutdown();
        return await http
            .RequestServices.GetRequiredService<FleetView>()
            .WaitForAsync(await start(), TimeSpan.FromSeconds(wait ?? 0), ending.Token);
    }

    /// <summary>A request that waits must not hold up the server's shutdown.</summary>
    public static CancellationTokenSource UntilShutdown(this HttpContext http) =>
        CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            http.RequestServices.GetRequiredService<Microsoft.Extensions.Hosting.IHostApplicationLifetime>().ApplicationStopping
        );

    public static IResult Csv(string text, string name) =>
        Results.File(
            System.Text.Encoding.UTF8.GetBytes(Spreadsheet.ByteOrderMark + text),
            Spreadsheet.ContentType,
            name
        );

    public static int Limit(int? limit) =>
        limit is null or (>= 1 and <= 1000) ? limit ?? 50 : throw new InputException("'limit' is from 1 to 1000.");
}
