using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Fleets;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that describe the venue, and list, preview, recall and capture its scenes.</summary>
internal static class SceneRoutes
{
    public static void MapScenes(this ApiRoutes api)
    {
        api.Viewer.MapGet("/venue", (FleetQueries queries) => queries.DescribeVenue());
        api.Viewer.MapGet("/scenes", (FleetQueries queries) => queries.ScenesAsync());
        api.Viewer.MapGet("/scenes/{name}/preview", (FleetQueries queries, string name) => queries.Preview(name));
        api.Operator.MapPost("/scenes/{name}/recall", RecallAsync).StartsRun().OpenForOwnScenes();
        api.Operator.MapPost("/scenes/{name}/capture", CaptureAsync);
    }

    private static Task<IResult> RecallAsync(HttpContext http, FleetCommands commands, string name, double? wait)
    {
        var query = http.Request.Query;
        if (query.ContainsKey("select") || query.ContainsKey("except"))
        {
            throw new InputException(
                "A scene selects its own devices, so nothing was recalled. "
                    + "To change some devices only, use PATCH /api/v1/desired?select=."
            );
        }

        return http.StartRunAsync(wait, () => commands.RecallAsync(name, http.GetCaller()));
    }

    private static Task<CaptureDto> CaptureAsync(
        HttpContext http,
        SceneCapture capture,
        string name,
        string? select,
        string? except,
        bool? save,
        string? settings
    )
    {
        var selection = Selection.Parse(select ?? Fleet.All, except);
        return capture.CaptureAsync(name, selection, save ?? true, http.GetCaller(), SettingNames.Parse(settings));
    }
}
