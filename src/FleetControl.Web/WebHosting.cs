using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Web.Access;
using FleetControl.Web.Api;
using FleetControl.Web.ConsoleUi;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Web;

/// <summary>Puts the HTTP API and the console into a host.</summary>
internal static class WebHosting
{
    private const int MaxRequestBodyBytes = 64 * 1024;

    public static IServiceCollection AddFleetWeb(this IServiceCollection services) =>
        services
            .AddSingleton<FleetMetrics>()
            .AddOpenApi(OpenApiDocumentSetup.Configure)
            .AddAccess()
            .AddConsole()
            .AddRouting()
            .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = MaxRequestBodyBytes);

    public static void MapFleet(this WebApplication app)
    {
        var authorizer = app.Services.GetRequiredService<RequestAuthorizer>();
        app.UseProblemResponses();
        app.Use(authorizer.InvokeAsync);

        var readiness = new ReadinessFilter(app.Services.GetRequiredService<Readiness>());
        app.MapGet("/healthz", readiness.CheckAsync).WithTags("Readiness").Requires(Role.Anyone);

        // A named handler would give this route its class's name as a tag, and so change the OpenAPI document.
        app.MapGet("/metrics", (HttpContext http, FleetMetrics metrics) => metrics.WriteAsync(http))
            .AddEndpointFilter(readiness)
            .Requires(Role.Viewer);
        app.MapOpenApi().Requires(Role.Viewer);
        app.MapLogin();

        var api = new ApiRoutes(app.MapGroup("/api/v1").AddEndpointFilter(readiness));
        api.MapTokens();
        api.MapBackup();
        api.MapDevices();
        api.MapDeviceEntries();
        api.MapSelections();
        api.MapScenes();
        api.MapEntries();
        api.MapRevisions();
        api.MapRuns();
        api.MapJobs();
        api.MapHealth();
        api.MapEvents();
        app.MapConsole();
    }
}
