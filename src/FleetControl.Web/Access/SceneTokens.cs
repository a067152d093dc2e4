using FleetControl.Application;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Runs;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Web.Access;

/// <summary>What a token that is limited to scenes may reach. Every route that is not opened here refuses it.</summary>
internal static class SceneTokens
{
    public const string PanelPath = "/panel";

    private const string CircuitPath = "/_blazor";

    /// <summary>For a route with a scene's <c>{name}</c>.</summary>
    public static RouteHandlerBuilder OpenForOwnScenes(this RouteHandlerBuilder route) =>
        route.WithMetadata(new Opening(IsOwnSceneAsync));

    /// <summary>For a route with a run's <c>{id}</c>.</summary>
    public static RouteHandlerBuilder OpenForOwnRuns(this RouteHandlerBuilder route) =>
        route.WithMetadata(new Opening(IsOwnRunAsync));

    /// <summary>Opens the panel and its connection. The root component shows such a token no other page.</summary>
    public static void OpenPanel(EndpointBuilder endpoint)
    {
        var path = (endpoint as RouteEndpointBuilder)?.RoutePattern.RawText ?? "";
        if (path == PanelPath || path.StartsWith(CircuitPath, StringComparison.Ordinal))
        {
            endpoint.Metadata.Add(new Opening((_, _) => Task.FromResult(true)));
        }
    }

    public static async Task<bool> AdmitsAsync(HttpContext http, Token token) =>
        http.GetEndpoint()?.Metadata.GetMetadata<Opening>() is { } opening && await opening.AdmitsAsync(http, token);

    public static string DescribeLimit(Token token) =>
        $"The token {Wording.Quote(token.Name)} can only recall {Wording.OneOf(token.Scenes ?? [])}, "
        + "while the venue has such a scene, and follow its own recalls.";

    /// <summary>A scene that is gone is refused here, as the usual answer would suggest the other scenes.</summary>
    private static Task<bool> IsOwnSceneAsync(HttpContext http, Token token)
    {
        var venue = http.RequestServices.GetRequiredService<FleetQueries>().Venue;
        var scene = venue.FindScene($"{http.GetRouteValue("name")}");
        return Task.FromResult(scene is not null && token.MayRecall(scene.Name));
    }

    private static async Task<bool> IsOwnRunAsync(HttpContext http, Token token)
    {
        await http.RequestServices.GetRequiredService<Readiness>().WaitAsync(http.RequestAborted);
        var queries = http.RequestServices.GetRequiredService<FleetQueries>();
        try
        {
            return IsOwn(await queries.RunAsync($"{http.GetRouteValue("id")}"), token);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool IsOwn(Run run, Token token) => run.By == token.Name && token.MayRecall(run.Scene);

    private sealed record Opening(Func<HttpContext, Token, Task<bool>> AdmitsAsync);
}
