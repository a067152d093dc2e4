using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace FleetControl.Web.Api;

/// <summary>The routes that act on many devices at once, chosen by <c>select</c> and <c>except</c>.</summary>
internal static class SelectionRoutes
{
    public static void MapSelections(this ApiRoutes api)
    {
        api.Operator.MapPatch("/desired", SetAsync).StartsRun().TakesSettings();
        api.Operator.MapPost("/actions/{name}", ActAsync).StartsRun();
        api.Operator.MapPost("/retry", RetryAsync);
        api.Operator.MapPost("/hold", HoldAsync).StartsRun();
        api.Operator.MapPost("/release", ReleaseAsync).StartsRun();
        api.Operator.MapPost("/keep", KeepAsync).StartsRun();
        api.Operator.MapPost("/put-back", PutBackAsync).StartsRun();
    }

    private static Task<IResult> SetAsync(
        HttpContext http,
        FleetCommands commands,
        string select,
        string? except,
        double? wait
    )
    {
        var selection = Selection.Parse(select, except);
        return http.StartRunAsync(wait, async () =>
        {
            var settings = await SettingsBody.ReadAsync(http.Request, commands);
            return await commands.SetAsync(selection, settings, http.GetCaller());
        });
    }

    private static Task<IResult> ActAsync(
        HttpContext http,
        FleetCommands commands,
        string name,
        string select,
        string? except,
        double? wait
    )
    {
        var selection = Selection.Parse(select, except);
        return http.StartRunAsync(wait, () => commands.ActAsync(selection, name, http.GetCaller()));
    }

    private static Task<List<DeviceDto>> RetryAsync(FleetCommands commands, string select, string? except) =>
        commands.RetryAsync(Selection.Parse(select, except));

    private static Task<IResult> HoldAsync(
        HttpContext http,
        FleetCommands commands,
        string select,
        string? except,
        string? reason,
        [FromQuery(Name = "for")] string? duration,
        double? wait
    )
    {
        var selection = Selection.Parse(select, except);
        return http.StartRunAsync(wait, () => commands.HoldAsync(selection, http.GetCaller(), reason, duration));
    }

    private static Task<IResult> ReleaseAsync(
        HttpContext http,
        FleetCommands commands,
        string select,
        string? except,
        double? wait
    )
    {
        var selection = Selection.Parse(select, except);
        return http.StartRunAsync(wait, () => commands.ReleaseAsync(selection, http.GetCaller()));
    }

    private static Task<IResult> KeepAsync(
        HttpContext http,
        DriftOperations drift,
        string select,
        string? except,
        string? settings,
        double? wait
    )
    {
        var selection = Selection.Parse(select, except);
        var names = SettingNames.Parse(settings);
        return http.StartRunAsync(wait, () => drift.KeepAsync(selection, names, http.GetCaller()));
    }

    private static Task<IResult> PutBackAsync(
        HttpContext http,
        DriftOperations drift,
        string select,
        string? except,
        string? settings,
        double? wait
    )
    {
        var selection = Selection.Parse(select, except);
        var names = SettingNames.Parse(settings);
        return http.StartRunAsync(wait, () => drift.PutBackAsync(selection, names, http.GetCaller()));
    }
}
