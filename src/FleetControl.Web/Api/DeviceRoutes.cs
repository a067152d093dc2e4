using FleetControl.Actors;
using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Fleets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that list the devices, and read or change one of them.</summary>
internal static class DeviceRoutes
{
    public static void MapDevices(this ApiRoutes api)
    {
        api.Viewer.MapGet("/devices", ListDevices);
        api.Viewer.MapGet("/devices/{id}", GetDevice);
        api.Viewer.MapGet("/devices/{id}/history", GetHistoryAsync);
        api.Viewer.MapGet("/devices/{id}/trace", StreamTraceAsync);
        api.Operator.MapPatch("/devices/{id}/desired", SetAsync).StartsRun().TakesSettings();
        api.Operator.MapPost("/devices/{id}/actions/{name}", ActAsync).StartsRun();
        api.Operator.MapPost("/devices/{id}/verify", VerifyAsync);
    }

    private static List<DeviceDto> ListDevices(FleetQueries queries, string? select, string? except)
    {
        var selection = Selection.Parse(select ?? Fleet.All, except);
        return queries.Devices(selection).ConvertAll(queries.Describe);
    }

    private static DeviceDto GetDevice(FleetQueries queries, string id) => queries.Describe(queries.Device(id));

    private static Task<List<HistoryEntryDto>> GetHistoryAsync(FleetQueries queries, string id, int? limit) =>
        queries.HistoryAsync(queries.Device(id), ListLimit.Resolve(limit));

    private static Task StreamTraceAsync(HttpContext http, FleetQueries queries, FleetGateway gateway, string id)
    {
        var device = queries.Device(id);
        return EventStream.WriteAsync(http, ReadTrace);

        IAsyncEnumerable<ServerEvent> ReadTrace(CancellationToken cancellation) =>
            gateway.TraceAsync(device.Id, cancellation).Select(entry => ServerEvent.Of("trace", TraceDto.Of(entry)));
    }

    private static Task<VerificationDto> VerifyAsync(
        FleetQueries queries,
        DeviceVerifier verifier,
        string id,
        bool? hardware,
        CancellationToken cancellation
    ) => verifier.VerifyAsync(queries.Device(id), hardware == true, cancellation);

    private static Task<IResult> SetAsync(
        HttpContext http,
        FleetQueries queries,
        FleetCommands commands,
        string id,
        double? wait
    ) => http.StartRunAsync(wait, async () =>
        {
            var selection = Selection.Of(queries.Device(id));
            var settings = await SettingsBody.ReadAsync(http.Request, commands);
            return await commands.SetAsync(selection, settings, http.GetCaller());
        });

    private static Task<IResult> ActAsync(
        HttpContext http,
        FleetQueries queries,
        FleetCommands commands,
        string id,
        string name,
        double? wait
    ) => http.StartRunAsync(wait, () => commands.ActAsync(Selection.Of(queries.Device(id)), name, http.GetCaller()));
}
