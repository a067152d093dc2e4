using FleetControl.Application;
using FleetControl.Application.Backups;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The route that downloads a backup.</summary>
internal static class BackupRoutes
{
    private const string ContentType = "application/zip";

    public static void MapBackup(this ApiRoutes api) =>
        api.Admin.MapGet("/backup", DownloadAsync).Produces<Stream>(contentType: ContentType);

    private static async Task<IResult> DownloadAsync(
        HttpContext http,
        BackupZip backup,
        FleetQueries queries,
        AuditTrail audit
    )
    {
        var zip = await backup.CreateAsync(http.RequestAborted);
        http.Response.RegisterForDisposeAsync(zip);
        await audit.NoteAsync("download a backup", http.GetCaller());
        http.Response.Headers.CacheControl = "no-store";
        return Results.File(zip, ContentType, backup.NameFor(queries.Venue));
    }
}
