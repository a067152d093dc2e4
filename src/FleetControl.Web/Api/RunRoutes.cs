using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that list runs and replays, follow a run to its end, and take one back.</summary>
internal static class RunRoutes
{
    public static void MapRuns(this ApiRoutes api)
    {
        api.Viewer.MapGet("/runs", ListRunsAsync);
        api.Viewer.MapGet("/runs/{id}", GetRunAsync).OpenForOwnRuns();
        api.Viewer.MapGet("/activity", ListActivityAsync);
        api.Operator.MapPost("/runs/{id}/undo", UndoAsync).StartsRun();
    }

    private static async Task<IEnumerable<RunSummaryDto>> ListRunsAsync(FleetQueries queries, int? limit)
    {
        var runs = await queries.LatestRunsAsync(ListLimit.Resolve(limit));
        return runs.Select(RunSummaryDto.Of);
    }

    private static async Task<RunDto> GetRunAsync(HttpContext http, FleetQueries queries, string id, double? wait)
    {
        var run = await http.WaitForRunAsync(wait, () => queries.RunAsync(id));
        return RunDto.Of(run);
    }

    private static Task<List<ActivityEntryDto>> ListActivityAsync(ActivityQueries activity, int? limit) =>
        activity.GetLatestAsync(ListLimit.Resolve(limit));

    private static Task<IResult> UndoAsync(HttpContext http, UndoOperations undo, string id, double? wait) =>
        http.StartRunAsync(wait, () => undo.UndoAsync(id, http.GetCaller()));
}
