using FleetControl.Application.Revisions;
using FleetControl.Contracts;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that list and compare the revisions of the venue's files, and put one back.</summary>
internal static class RevisionRoutes
{
    public static void MapRevisions(this ApiRoutes api)
    {
        api.Admin.MapGet("/revisions", (RevisionHistory history) => history.ListAsync());
        api.Admin.MapGet("/revisions/{number}/changes", CompareAsync);
        api.Admin.MapPost("/revisions/{number}/put-back", PutBackAsync);
    }

    private static Task<ComparisonDto> CompareAsync(RevisionHistory history, long number, string? against) =>
        against switch
        {
            null or "previous" => history.CompareWithPreviousAsync(number),
            "now" => history.CompareWithNowAsync(number),
            _ => throw new InputException("'against' is previous or now."),
        };

    private static async Task<List<RevisionDto>> PutBackAsync(HttpContext http, RevisionHistory history, long number)
    {
        await history.PutBackAsync(number, http.GetCaller());
        return await history.ListAsync();
    }
}
