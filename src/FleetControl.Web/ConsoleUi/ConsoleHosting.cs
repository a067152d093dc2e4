using FleetControl.Contracts;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Web.ConsoleUi;

/// <summary>Puts the operator's console into a host.</summary>
internal static class ConsoleHosting
{
    /// <summary>Nothing is loaded from anywhere else, and no other site may frame the page to trick a click out of it.</summary>
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'self'; form-action 'self'";

    public static IServiceCollection AddConsole(this IServiceCollection services)
    {
        services
            .AddScoped<ConsoleSession>()
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 0)
            .AddHubOptions(hub => hub.KeepAliveInterval = TimeSpan.FromSeconds(2));
        return services;
    }

    public static void MapConsole(this WebApplication app)
    {
        app.UseAntiforgery();
        app.Use(
            (http, next) =>
            {
                (http.Response.Headers.ContentSecurityPolicy, http.Response.Headers.XContentTypeOptions) = (
                    Policy,
                    "nosniff"
                );
                return next(http);
            }
        );
        app.MapGet("/assets/{name}", Asset).Requires(Role.Anyone).ExcludeFromDescription();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = null)
            .Requires(Role.Viewer);
    }

    private static IResult Asset(string name) =>
        typeof(ConsoleHosting).Assembly.GetManifestResourceStream($"assets/{name}") is { } stream
            ? Results.Stream(
                stream,
                Path.GetExtension(name) switch
                {
                    ".css" => "text/css",
                    ".js" => "text/javascript",
                    _ => "image/svg+xml",
                }
            )
            : Results.NotFound();
}
