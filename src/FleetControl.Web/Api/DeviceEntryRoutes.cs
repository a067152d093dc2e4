using System.Text.Json;
using System.Text.Json.Nodes;
using FleetControl.Application.Editing;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that read, save and remove a row of the device list.</summary>
internal static class DeviceEntryRoutes
{
    private const string Example = """{"model": "pjlink", "link": "192.0.2.10", "groups": ["foyer"]}""";

    public static void MapDeviceEntries(this ApiRoutes api)
    {
        api.Admin.MapGet("/devices/{id}/entry", (HttpContext http, DeviceEdits devices, string id) =>
            Show(http, devices.Get(id), StatusCodes.Status200OK)
        );
        api.Admin.MapPut("/devices/{id}", SaveAsync).Accepts<JsonObject>("application/json", "*/*");
        api.Admin.MapDelete("/devices/{id}", RemoveAsync);
    }

    private static IResult Show(HttpContext http, DeviceEntry entry, int status)
    {
        http.SetVersion(entry.Version);
        return Results.Json(entry.Cells, statusCode: status);
    }

    private static async Task<IResult> SaveAsync(HttpContext http, DeviceEdits devices, string id)
    {
        var cells = new Dictionary<string, string>();
        foreach (var (key, value) in await http.ReadEntryAsync(Example))
        {
            AddCells(cells, key, value);
        }

        if (cells.Remove("id", out var idInBody) && !idInBody.Equals(id, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("The id in the body is not the one in the address. Leave it out of the body.");
        }

        var isNew = devices.Find(id) is null;
        await devices.SaveAsync(http.GetCaller(), new DeviceChange(id, cells, http.GetExpectedVersion()));
        return Show(http, devices.Get(id), isNew ? StatusCodes.Status201Created : StatusCodes.Status200OK);
    }

    private static async Task<IResult> RemoveAsync(HttpContext http, DeviceEdits devices, string id)
    {
        var entry = devices.Get(id);
        await devices.SaveAsync(http.GetCaller(), new DeviceChange(entry.Id, Cells: null, http.GetExpectedVersion()));
        return Results.NoContent();
    }

    /// <summary><c>"input": {"main": "dvi"}</c> is the column <c>input.main</c>.</summary>
    private static void AddCells(Dictionary<string, string> cells, string key, JsonNode? value)
    {
        if (value is JsonObject inputs && key is "input" or "inputs")
        {
            foreach (var (name, input) in inputs)
            {
                cells[$"input.{name}"] = ToText(key, input);
            }

            return;
        }

        cells[key.ToLowerInvariant()] =
            value is JsonArray items && key is "groups" or "skip"
                ? string.Join(", ", items.Select(item => ToText(key, item)))
                : ToText(key, value);
    }

    private static string ToText(string key, JsonNode? value) =>
        value?.GetValueKind() switch
        {
            null => "",
            JsonValueKind.String => value.GetValue<string>(),
            JsonValueKind.Number => value.ToJsonString(),
            _ => throw new InputException($"{Wording.Quote(key)} must be a text, as in {Example}."),
        };
}
