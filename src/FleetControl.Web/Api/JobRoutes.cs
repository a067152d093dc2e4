using System.Text;
using FleetControl.Application;
using FleetControl.Application.Calendars;
using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;
using FleetControl.Web.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FleetControl.Web.Api;

/// <summary>The routes that show and control scheduled jobs.</summary>
internal static class JobRoutes
{
    private const int DefaultAgendaDays = 7;
    private const int DefaultFeedDays = 60;
    private const string FeedType = "text/calendar";

    public static void MapJobs(this ApiRoutes api)
    {
        api.Viewer.MapGet("/jobs", (JobOperations jobs) => jobs.All());
        api.Viewer.MapGet("/jobs/{name}", (JobOperations jobs, string name) => jobs.Describe(name));
        api.Viewer.MapGet("/jobs/{name}/history", ListRunsOfJobAsync);
        api.Viewer.MapGet("/job-runs", ListRunsOfAllJobsAsync);
        api.Viewer.MapGet("/agenda", (JobOperations jobs, int? days) => jobs.Agenda(days ?? DefaultAgendaDays));
        api.Viewer.MapGet("/agenda.ics", GetFeed)
            .WithMetadata(new TokenInAddress())
            .Produces<string>(contentType: FeedType);
        api.Viewer.MapGet("/runs/{id}/report", (JobOperations jobs, string id) => jobs.ReportAsync(id));
        api.Viewer.MapGet("/runs/{id}/report.csv", DownloadReportAsync);
        api.Operator.MapPost("/jobs/{name}/run", RunAsync).StartsRun();
        api.Operator.MapPost("/jobs/{name}/cancel", CancelAsync).StartsRun();
        api.Operator.MapPost("/jobs/{name}/pause", PauseAsync);
        api.Operator.MapPost("/jobs/{name}/resume", ResumeAsync);
        api.Operator.MapPost("/jobs/{name}/skip", SkipAsync);
    }

    private static IResult GetFeed(ScheduleFeed feed, int? days) =>
        Results.Text(feed.Write(days ?? DefaultFeedDays), FeedType, Encoding.UTF8);

    private static Task<List<JobRunDto>> ListRunsOfJobAsync(JobOperations jobs, string name, int? limit) =>
        jobs.HistoryAsync(name, ListLimit.Resolve(limit));

    private static Task<List<JobRunDto>> ListRunsOfAllJobsAsync(JobOperations jobs, int? limit) =>
        jobs.HistoryAsync(null, ListLimit.Resolve(limit));

    private static async Task<IResult> DownloadReportAsync(JobOperations jobs, string id)
    {
        var report = await jobs.ReportAsync(id);
        return CsvDownload.Create(report.ToCsv(), "job-report.csv");
    }

    private static Task<IResult> RunAsync(HttpContext http, JobOperations jobs, string name, double? wait) =>
        http.StartRunAsync(wait, () => jobs.RunAsync(name, http.GetCaller()));

    private static Task<IResult> CancelAsync(HttpContext http, JobOperations jobs, string name, double? wait) =>
        http.StartRunAsync(wait, () => jobs.CancelAsync(name, http.GetCaller()));

    private static Task<JobDto> PauseAsync(HttpContext http, JobOperations jobs, string name) =>
        jobs.ControlAsync(name, JobVerb.Pause, http.GetCaller());

    private static Task<JobDto> ResumeAsync(HttpContext http, JobOperations jobs, string name) =>
        jobs.ControlAsync(name, JobVerb.Resume, http.GetCaller());

    private static Task<JobDto> SkipAsync(HttpContext http, JobOperations jobs, string name) =>
        jobs.ControlAsync(name, JobVerb.Skip, http.GetCaller());
}
