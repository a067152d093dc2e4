using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes for health, cluster nodes, alerts, the preflight check and the fleet report.</summary>
internal static class HealthRoutes
{
    private const int DefaultTrendDays = 7;
    private const string DefaultSilence = "1h";

    public static void MapHealth(this ApiRoutes api)
    {
        api.Viewer.MapGet("/health", (HealthOperations health) => health.Health());
        api.Viewer.MapGet("/nodes", (FleetView view) => view.Nodes.Select(NodeDto.Of));
        api.Viewer.MapGet("/alerts", (HealthOperations health) => health.Alerts());
        api.Viewer.MapGet("/alerts/receivers", (ReceiverOperations receivers) => receivers.List());
        api.Viewer.MapGet("/scenes/{name}/preflight", PreflightAsync);
        api.Viewer.MapGet("/devices/{id}/samples", GetTrendAsync);
        api.Viewer.MapGet("/report", (HealthOperations health) => health.ReportAsync());
        api.Viewer.MapGet("/report.csv", DownloadReportAsync);
        api.Operator.MapPost("/alerts/{id}/acknowledge", AcknowledgeAsync);
        api.Operator.MapPost("/alerts/{id}/silence", SilenceAsync);
        api.Operator.MapPost("/alerts/test", TestAlertsAsync);
    }

    private static Task<AlertTestDto> TestAlertsAsync(HttpContext http, ReceiverOperations receivers) =>
        receivers.TestAsync(http.GetCaller());

    private static Task<PreflightDto> PreflightAsync(HealthOperations health, string name) =>
        health.PreflightAsync(name);

    private static Task<TrendDto> GetTrendAsync(HealthOperations health, FleetQueries queries, string id, int? days) =>
        health.TrendAsync(queries.Device(id), days ?? DefaultTrendDays);

    private static async Task<IResult> DownloadReportAsync(HealthOperations health)
    {
        var rows = await health.ReportAsync();
        return CsvDownload.Create(FleetRowDto.ToCsv(rows), "fleet.csv");
    }

    private static Task<List<AlertDto>> AcknowledgeAsync(HttpContext http, HealthOperations health, string id) =>
        health.AcknowledgeAsync(id, http.GetCaller());

    private static Task<List<AlertDto>> SilenceAsync(
        HttpContext http,
        HealthOperations health,
        string id,
        string? @for
    ) => health.SilenceAsync(id, @for ?? DefaultSilence, http.GetCaller());
}
