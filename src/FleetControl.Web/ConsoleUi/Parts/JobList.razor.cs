using FleetControl.Application;
using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;
using FleetControl.Web.ConsoleUi.ViewModels;
using Microsoft.AspNetCore.Components;

namespace FleetControl.Web.ConsoleUi.Parts;

/// <summary>The venue's jobs, with the buttons that run, cancel, pause, skip and resume them.</summary>
public partial class JobList
{
    [Inject]
    private JobOperations Jobs { get; set; } = null!;

    private static string EditPath(string name) => $"schedule/edit?name={Uri.EscapeDataString(name)}";

    private List<JobRow> ListRows() => Jobs.All().ConvertAll(job => new JobRow(job));

    /// <summary>What the job is doing, or else when it starts next.</summary>
    private string DescribeActivity(JobDto job)
    {
        if (job.Doing is not null)
        {
            return job.Doing;
        }

        return job.Next is { } next ? $"Next: {Session.FormatTime(next)}" : "";
    }

    private string DescribeSkip(JobDto job) => job.Skips is { } skipped ? $"(skips {Session.FormatTime(skipped)})" : "";

    private Task RunAsync(string name)
    {
        var job = Queries.Venue.FindJob(name);
        var parts = job?.Plan.Steps.SelectMany(step => step.Parts) ?? [];
        return Session.StartRunAsync(caller => Jobs.RunAsync(name, caller), Queries.PowerOffs(parts));
    }

    private Task CancelAsync(string name) => Session.StartRunAsync(caller => Jobs.CancelAsync(name, caller));

    private Task ControlAsync(string name, JobVerb verb) =>
        Session.ExecuteAsync(caller => Jobs.ControlAsync(name, verb, caller));
}
