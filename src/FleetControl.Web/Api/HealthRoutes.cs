using FleetControl.Actors.View;
using FleetControl.Application;
using FleetControl.Contracts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

internal static class HealthRoutes
{
    public static void MapHealth(this ApiRoutes api)
    {
        api.Viewer.MapGet("/health", (HealthOperations health) => health.Health());

        api.Viewer.MapGet("/nodes", (FleetView view) => view.Nodes.Select(NodeDto.Of));

        api.Viewer.MapGet("/alerts", (HealthOperations health) => health.Alerts());

        api.Viewer.MapGet("/scenes/{name}/preflight", (HealthOperations health, string name) =>
            health.PreflightAsync(name)
        );

        api.Viewer.MapGet(
            "/devices/{id}/samples",
            (HealthOperations health, FleetQueries queries, string id, int? days) =>
                health.TrendAsync(queries.Device(id), days ?? 7)
        );

        api.Viewer.MapGet("/report", (HealthOperations health) => health.ReportAsync());

        api.Viewer.MapGet("/report.csv", async (HealthOperations health) =>
            HttpContextExtensions.Csv(FleetRowDto.ToCsv(await health.ReportAsync()), "fleet.csv")
        );

        api.Operator.MapPost("/alerts/{id}/acknowledge", (HttpContext http, HealthOperations health, string id) =>
            health.AcknowledgeAsync(id, http.Caller())
        );

        api.Operator.MapPost(
            "/alerts/{id}/silence",
            (HttpContext http, HealthOperations health, string id, string? @for) =>
                health.SilenceAsync(id, @for ?? "1h", http.Caller())
        );
    }
}
