using FleetControl.Contracts;
using FleetControl.Web.Access;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FleetControl.Web.ConsoleUi;

/// <summary>Puts the operator's console into a host.</summary>
internal static class ConsoleHosting
{
    /// <summary>
    /// Nothing is loaded from anywhere else, and no other site may frame the page to trick a click out of it.
    /// </summary>
    private const string ContentSecurityPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; "
        + "base-uri 'self'; form-action 'self'";

    /// <summary>console.js takes three of these in silence for a lost connection.</summary>
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(2);

    public static IServiceCollection AddConsole(this IServiceCollection services)
    {
        services
            .AddScoped<ConsoleSession>()
            .AddSingleton<TileStatusCache>()
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 0)
            .AddHubOptions(hub => hub.KeepAliveInterval = KeepAliveInterval);
        return services;
    }

    public static void MapConsole(this WebApplication app)
    {
        app.UseAntiforgery();
        app.Use(AddSecurityHeadersAsync);
        app.Use((http, next) => RefuseWhileStoppingAsync(http, next, app.Lifetime));
        app.MapGet("/assets/{name}", GetAsset).Requires(Role.Anyone).ExcludeFromDescription();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = null)
            .Requires(Role.Viewer)
            .Add(SceneTokens.OpenPanel);
    }

    private static Task AddSecurityHeadersAsync(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        return next(http);
    }

    /// <summary>A page that came back now would look live, and its connection would hold the stop up.</summary>
    private static Task RefuseWhileStoppingAsync(
        HttpContext http,
        RequestDelegate next,
        IHostApplicationLifetime lifetime
    )
    {
        if (!lifetime.ApplicationStopping.IsCancellationRequested || http.Request.Path.StartsWithSegments("/api"))
        {
            return next(http);
        }

        http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        return Task.CompletedTask;
    }

    private static IResult GetAsset(string name)
    {
        var stream = typeof(ConsoleHosting).Assembly.GetManifestResourceStream($"assets/{name}");
        if (stream is null)
        {
            return Results.NotFound();
        }

        var contentType = Path.GetExtension(name) switch
        {
            ".css" => "text/css",
            ".js" => "text/javascript",
            _ => "image/svg+xml",
        };
        return Results.Stream(stream, contentType);
    }
}
