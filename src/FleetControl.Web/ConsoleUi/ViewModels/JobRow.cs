using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Web.ConsoleUi.ViewModels;

/// <summary>A button that changes a job's schedule.</summary>
internal sealed record ScheduleButton(JobVerb Verb, string Title);

/// <summary>One job on the schedule page.</summary>
internal sealed record JobRow(JobDto Job)
{
    private static readonly ScheduleButton Resume = new(JobVerb.Resume, "Resume");
    private static readonly ScheduleButton Skip = new(JobVerb.Skip, "Skip next");
    private static readonly ScheduleButton Pause = new(JobVerb.Pause, "Pause");

    public string Name => Job.Name;

    public bool IsRunning => Job.Run is not null;

    public string? ScheduleText => Job.ScheduleInWords is { } words ? $"Runs {words}" : null;

    public Badge Badge
    {
        get
        {
            if (IsRunning)
            {
                return new Badge("running", "running");
            }

            if (Job.Paused)
            {
                return new Badge("held", "paused");
            }

            return Job.Next is null ? new Badge("off", "on request") : new Badge("ok", "scheduled");
        }
    }

    public IReadOnlyList<ScheduleButton> ScheduleButtons
    {
        get
        {
            if (Job.Paused || Job.Skips is not null)
            {
                return [Resume];
            }

            return Job.Next is null ? [] : [Skip, Pause];
        }
    }
}
