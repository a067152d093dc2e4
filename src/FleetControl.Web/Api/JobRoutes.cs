using FleetControl.Application;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

internal static class JobRoutes
{
    public static void MapJobs(this ApiRoutes api)
    {
        api.Viewer.MapGet("/jobs", (JobOperations jobs) => jobs.All());

        api.Viewer.MapGet("/jobs/{name}", (JobOperations jobs, string name) => jobs.Describe(name));

        api.Viewer.MapGet("/jobs/{name}/history", (JobOperations jobs, string name, int? limit) =>
            jobs.HistoryAsync(name, HttpContextExtensions.Limit(limit))
        );

        api.Viewer.MapGet("/job-runs", (JobOperations jobs, int? limit) =>
            jobs.HistoryAsync(null, HttpContextExtensions.Limit(limit))
        );

        api.Viewer.MapGet("/agenda", (JobOperations jobs, int? days) => jobs.Agenda(days ?? 7));

        api.Viewer.MapGet("/runs/{id}/report", (JobOperations jobs, string id) => jobs.ReportAsync(id));

        api.Viewer.MapGet("/runs/{id}/report.csv", async (JobOperations jobs, string id) =>
            HttpContextExtensions.Csv((await jobs.ReportAsync(id)).ToCsv(), "job-report.csv")
        );

        api.Operator.MapPost("/jobs/{name}/run", (HttpContext http, JobOperations jobs, string name, double? wait) =>
                http.RunAsync(wait, () => jobs.RunAsync(name, http.Caller()))
            )
            .StartsRun();

        api.Operator.MapPost("/jobs/{name}/cancel", (HttpContext http, JobOperations jobs, string name, double? wait) =>
                http.RunAsync(wait, () => jobs.CancelAsync(name, http.Caller()))
            )
            .StartsRun();

        foreach (var verb in (JobVerb[])[JobVerb.Pause, JobVerb.Resume, JobVerb.Skip])
        {
            api.Operator.MapPost(
                $"/jobs/{{name}}/{Wording.Word(verb)}",
                (HttpContext http, JobOperations jobs, string name) => jobs.ControlAsync(name, verb, http.Caller())
            );
        }
    }
}
