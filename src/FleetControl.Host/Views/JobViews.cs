using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

internal static class JobViews
{
    public static IRenderable Agenda(List<StartDto> starts) =>
        starts.Count == 0
            ? new Rows(Cell("No job starts in this time."))
            : new Rows(
                Table(
                    ["When", "Job"],
                    starts.Select(start => new IRenderable[] { Cell(VenueTime(start.At)), Cell(start.Job) })
                ),
                Cell("This is what the files say. 'fleetctl jobs' shows which jobs are paused or will skip a start.")
            );

    public static IRenderable List(List<JobDto> jobs) =>
        jobs.Count == 0
            ? new Rows(Cell("The venue has no jobs. They go in jobs.yaml."))
            : Table(
                ["Job", "Schedule", "Next", "Last", "Note"],
                jobs.Select(job =>
                    new IRenderable[]
                    {
                        Cell(job.Name),
                        Cell(job.Schedule),
                        Cell(
                            job.Paused ? "paused"
                            : job.Next is { } next ? VenueTime(next)
                            : "-"
                        ),
                        job.Run is not null ? State(JobState.Running)
                        : job.Last is { } last ? State(last.State)
                        : Cell("-"),
                        Cell(job.Doing ?? (job.Skips is { } skipped ? $"skips {VenueTime(skipped)}" : job.Last?.Note)),
                    }
                )
            );

    public static IRenderable History(List<JobRunDto> runs) =>
        runs.Count == 0
            ? new Rows(Cell("No job has run yet."))
            : Table(
                ["When", "Run", "Job", "By", "State", "Note"],
                runs.Select(run =>
                    new IRenderable[]
                    {
                        When(run.At),
                        Cell(run.Id),
                        Cell(run.Job),
                        Cell(run.By),
                        State(run.State),
                        Cell(run.Note),
                    }
                )
            );

    public static IRenderable Report(JobReportDto report) =>
        new Rows(
            Cell($"Run {report.Run.Id} of {report.Run.Job} is {Wording.Word(report.Run.State)}."),
            Table(
                ["Device", "Result", "Setting", "Before", "After", "Why"],
                report
                    .Lines()
                    .Select(line =>
                        new IRenderable[]
                        {
                            Cell(line.Row.Device),
                            State(line.Row.State),
                            Cell(line.Name),
                            Cell(line.Before),
                            Cell(line.After),
                            Cell(line.Row.Reason),
                        }
                    )
            )
        );

    private static string VenueTime(DateTimeOffset moment) =>
        moment.ToString("ddd yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);
}
