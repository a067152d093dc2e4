using System.Text.Json;
using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Domain.Errors;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that read, save and remove the entry of a scene or a job.</summary>
internal static class EntryRoutes
{
    private const int MaxDepth = 16;

    public static void MapEntries(this ApiRoutes api)
    {
        Map(api, "/scenes/{name}", EntryKind.Scene);
        Map(api, "/jobs/{name}", EntryKind.Job);
    }

    /// <summary>Whatever the content type, as <c>curl -d</c> sends another.</summary>
    /// <param name="example">A body that would do, for the refusal of one that does not.</param>
    public static async Task<JsonObject> ReadEntryAsync(this HttpContext http, string example)
    {
        var advice = $"Send the entry as a JSON object, such as {example}.";
        try
        {
            var options = new JsonDocumentOptions { MaxDepth = MaxDepth, AllowDuplicateProperties = false };
            var body = await JsonNode.ParseAsync(http.Request.Body, documentOptions: options);
            return body as JsonObject ?? throw new InputException(advice);
        }
        catch (JsonException failure)
        {
            throw new InputException($"Line {(failure.LineNumber ?? 0) + 1} of the body cannot be read. {advice}");
        }
    }

    private static void Map(ApiRoutes api, string path, EntryKind kind)
    {
        api.Viewer.MapGet($"{path}/entry", (HttpContext http, EntryEdits entries, string name) =>
            Show(http, entries.Get(kind, name))
        );
        api.Operator.MapPut(path, (HttpContext http, EntryEdits entries, string name) =>
                SaveAsync(http, entries, kind, name)
            )
            .Accepts<JsonObject>("application/json", "*/*");
        api.Operator.MapDelete(path, (HttpContext http, EntryEdits entries, string name) =>
            RemoveAsync(http, entries, kind, name)
        );
    }

    private static IResult Show(HttpContext http, Entry entry, int status = StatusCodes.Status200OK)
    {
        http.SetVersion(entry.Version);
        return Results.Json(entry.Body, statusCode: status);
    }

    private static async Task<IResult> SaveAsync(HttpContext http, EntryEdits entries, EntryKind kind, string name)
    {
        var example =
            kind == EntryKind.Scene
                ? """{"targets": [{"select": "all", "set": {"power": "on"}}]}"""
                : """{"time": "8:30am", "steps": [{"recall": "show"}]}""";
        var body = await http.ReadEntryAsync(example);
        var isNew = entries.Find(kind, name).Version == EntryVersion.Absent;
        await entries.SaveAsync(http.GetCaller(), new EntryChange(kind, name, body, http.GetExpectedVersion()));
        return Show(http, entries.Find(kind, name), isNew ? StatusCodes.Status201Created : StatusCodes.Status200OK);
    }

    private static async Task<IResult> RemoveAsync(HttpContext http, EntryEdits entries, EntryKind kind, string name)
    {
        var entry = entries.Get(kind, name);
        await entries.SaveAsync(
            http.GetCaller(),
            new EntryChange(kind, entry.Name, Body: null, http.GetExpectedVersion())
        );
        return Results.NoContent();
    }
}
