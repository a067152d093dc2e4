using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

internal static class SceneRoutes
{
    public static void MapScenes(this ApiRoutes api)
    {
        api.Viewer.MapGet("/venue", (FleetQueries queries) => queries.DescribeVenue());

        api.Viewer.MapGet("/scenes", (FleetQueries queries) => queries.ScenesAsync());

        api.Viewer.MapGet("/scenes/{name}/preview", (FleetQueries queries, string name) => queries.Preview(name));

        api.Operator.MapPost(
                "/scenes/{name}/recall",
                (HttpContext http, FleetCommands commands, string name, double? wait) =>
                    http.Request.Query.ContainsKey("select") || http.Request.Query.ContainsKey("except")
                        ? throw new InputException(
                            "A scene selects its own devices, so nothing was recalled. To change some devices only, use PATCH /api/v1/desired?select=."
                        )
                        : http.RunAsync(wait, () => commands.RecallAsync(name, http.Caller()))
            )
            .StartsRun();

        api.Operator.MapPost(
            "/scenes/{name}/capture",
            (HttpContext http, SceneCapture capture, string name, string? select, string? except, bool? save) =>
                capture.CaptureAsync(name, Selection.Parse(select ?? Fleet.All, except), save ?? true, http.Caller())
        );
    }

    public static void MapRuns(this ApiRoutes api)
    {
        api.Viewer.MapGet("/runs", async (FleetQueries queries, int? limit) =>
            (await queries.LatestRunsAsync(HttpContextExtensions.Limit(limit))).Select(RunSummaryDto.Of)
        );

        api.Viewer.MapGet("/runs/{id}", async (HttpContext http, FleetQueries queries, string id, double? wait) =>
            RunDto.Of(await http.WaitAsync(wait, () => queries.RunAsync(id)))
        );
    }
}
