using FleetControl.Application;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that list runs and follow one to its end.</summary>
internal static class RunRoutes
{
    public static void MapRuns(this ApiRoutes api)
    {
        api.Viewer.MapGet("/runs", ListRunsAsync);
        api.Viewer.MapGet("/runs/{id}", GetRunAsync);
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
}
