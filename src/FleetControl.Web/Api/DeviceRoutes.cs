using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

internal static class DeviceRoutes
{
    public static void MapDevices(this ApiRoutes api)
    {
        api.Viewer.MapGet("/devices", (FleetQueries queries, string? select, string? except) =>
            queries.Devices(Selection.Parse(select ?? Fleet.All, except)).ConvertAll(queries.Describe)
        );

        api.Viewer.MapGet("/devices/{id}", (FleetQueries queries, string id) => queries.Describe(queries.Device(id)));

        api.Viewer.MapGet("/devices/{id}/history", (FleetQueries queries, string id, int? limit) =>
            queries.HistoryAsync(queries.Device(id), HttpContextExtensions.Limit(limit))
        );

        api.Viewer.MapGet(
            "/devices/{id}/trace",
            (HttpContext http, FleetQueries queries, FleetGateway gateway, string id) =>
            {
                var device = queries.Device(id);
                return EventStream.WriteAsync(http, cancellation =>
                    gateway.TraceAsync(device.Id, cancellation).Select(traced => ("trace", (object)TraceDto.Of(traced)))
                );
            }
        );

        api.Operator.MapPatch(
                "/devices/{id}/desired",
                (HttpContext http, FleetQueries queries, FleetCommands commands, string id, double? wait) =>
                    http.RunAsync(wait, async () =>
                        await commands.SetAsync(
                            Selection.Of(queries.Device(id)),
                            await SettingsBody.ReadAsync(http.Request),
                            http.Caller()
                        )
                    )
            )
            .StartsRun()
            .TakesSettings();

        api.Operator.MapPost(
                "/devices/{id}/actions/{name}",
                (
                    HttpContext http,
                    FleetQueries queries,
                    FleetCommands commands,
                    string id,
                    string name,
                    double? wait
                ) => http.RunAsync(wait, () => commands.ActAsync(Selection.Of(queries.Device(id)), name, http.Caller()))
            )
            .StartsRun();
    }

    /// <summary>The same operations on many devices at once.</summary>
    public static void MapSelections(this ApiRoutes api)
    {
        api.Operator.MapPatch(
                "/desired",
                (HttpContext http, FleetCommands commands, string select, string? except, double? wait) =>
                    http.RunAsync(wait, async () =>
                        await commands.SetAsync(
                            Selection.Parse(select, except),
                            await SettingsBody.ReadAsync(http.Request),
                            http.Caller()
                        )
                    )
            )
            .StartsRun()
            .TakesSettings();

        api.Operator.MapPost(
                "/actions/{name}",
                (HttpContext http, FleetCommands commands, string name, string select, string? except, double? wait) =>
                    http.RunAsync(wait, () => commands.ActAsync(Selection.Parse(select, except), name, http.Caller()))
            )
            .StartsRun();

        api.Operator.MapPost("/retry", (FleetCommands commands, string select, string? except) =>
            commands.RetryAsync(Selection.Parse(select, except))
        );

        api.Operator.MapPost(
                "/hold",
                (HttpContext http, FleetCommands commands, string select, string? except, double? wait) =>
                    http.RunAsync(wait, () =>
                        commands.HoldAsync(Selection.Parse(select, except), isHeld: true, http.Caller())
                    )
            )
            .StartsRun();

        api.Operator.MapPost(
                "/release",
                (HttpContext http, FleetCommands commands, string select, string? except, double? wait) =>
                    http.RunAsync(wait, () =>
                        commands.HoldAsync(Selection.Parse(select, except), isHeld: false, http.Caller())
                    )
            )
            .StartsRun();
    }
}
