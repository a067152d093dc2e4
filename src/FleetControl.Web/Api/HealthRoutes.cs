using FleetControl.Web.Contracts;
using FleetControl.Web.Operations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FleetControl.Web.Api;

internal static class HealthRoutes
{
    public static void MapHealth(this IEndpointRouteBuilder api)
    {
        api.MapGet("/health", (HealthOperations health) => health.Health());

        api.MapGet("/alerts", (HealthOperations health) => health.Alerts());

        api.MapGet("/scenes/{name}/preflight", (HealthOperations health, string name) => health.PreflightAsync(name));

        api.MapGet("/devices/{id}/samples", (HealthOperations health, FleetQueries queries, string id, int? days) => health.TrendAsync(queries.Device(id), days ?? 7));

        api.MapGet("/report", (HealthOperations health) => health.ReportAsync());

        api.MapGet("/report.csv", async (HealthOperations health) => Answers.Csv(FleetRowDto.ToCsv(await health.ReportAsync()), "fleet.csv"));

        api.MapPost("/alerts/{id}/acknowledge", (HttpContext http, HealthOperations health, string id) => health.AcknowledgeAsync(id, http.Caller()));

        api.MapPost("/alerts/{id}/silence", (HttpContext http, HealthOperations health, string id, string? @for) => health.SilenceAsync(id, @for ?? "1h", http.Caller()));
    }
}
