using FleetControl.Actors;
using FleetControl.Actors.Clustering;
using FleetControl.Actors.Storage;
using FleetControl.Actors.View;
using FleetControl.Web.Access;
using FleetControl.Web.Api;
using FleetControl.Web.Contracts;
using FleetControl.Web.Operations;
using FleetControl.Web.Screens;
using FleetControl.Web.ShowControl;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FleetControl.Web;

/// <summary>Puts the HTTP API and the console into a host.</summary>
internal static class WebHosting
{
    public const int LargestBody = 64 * 1024;

    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(30);

    private static UnavailableException CutOff => new("This node is out of touch with its cluster. Use another.");

    public static IServiceCollection AddFleetWeb(this IServiceCollection services) => services
        .AddSingleton<FleetQueries>()
        .AddSingleton<FleetCommands>()
        .AddSingleton<SceneCapture>()
        .AddSingleton<JobOperations>()
        .AddSingleton<HealthOperations>()
        .AddSingleton<FleetMetrics>()
        .AddSingleton<AuditTrail>()
        .AddSingleton<OscListener>()
        .AddSingleton<VenueWatcher>()
        .AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) => Task.FromResult(document.Info.Title = "FleetControl")))
        .AddConsole()
        .AddRouting()
        .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = LargestBody);

    public static void MapFleet(this WebApplication app)
    {
        app.UseProblemAnswers().Use(app.Services.GetRequiredService<Gate>().PassAsync);

        app.MapGet("/healthz", async (FleetView view, StorageProbe storage, Lease lease) =>
            !view.Recovered.IsCompleted ? throw new UnavailableException("The venue is still being recovered.")
            : !lease.IsHeld ? throw CutOff
            : await storage.CheckAsync() is { } failure ? throw new UnavailableException($"Storage takes no writes, so changes are refused: {failure}")
            : Results.Ok(new { status = "ok" })).Requires(Role.Anyone);
        app.MapGet("/metrics", (HttpContext http, FleetMetrics metrics) => metrics.WriteAsync(http)).Requires(Role.Viewer);
        app.MapOpenApi().Requires(Role.Viewer);
        app.MapLogin();

        var api = new ApiRoutes(app.MapGroup("/api/v1").AddEndpointFilter(AfterRecoveryAsync));
        api.MapTokens();
        api.MapDevices();
        api.MapSelections();
        api.MapScenes();
        api.MapRuns();
        api.MapJobs();
        api.MapHealth();
        api.MapEvents();
        app.MapConsole();
    }

    /// <summary>A cue that arrives during a restart waits for it, and nobody is shown a half-recovered venue or a cut-off node's idea of it.</summary>
    private static async ValueTask<object?> AfterRecoveryAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var recovered = context.HttpContext.RequestServices.GetRequiredService<FleetView>().Recovered;
        await recovered.WaitAsync(StartPatience, context.HttpContext.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (recovered.IsCompleted && context.HttpContext.RequestServices.GetRequiredService<Lease>() is { IsHeld: false } lease)
        {
            var stopping = context.HttpContext.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
            await lease.WaitAsync(stopping).AsTask().WaitAsync(StartPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return lease.IsHeld ? await next(context) : throw CutOff;
        }

        return recovered.IsCompleted ? await next(context) : throw new UnavailableException("The server is still recovering the venue. Its log says why that is slow.");
    }
}
