using System.Globalization;
using FleetControl.Contracts;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using Spectre.Console;
using Spectre.Console.Rendering;
using static FleetControl.Host.Views.Cells;

namespace FleetControl.Host.Views;

/// <summary>How jobs, their coming starts and their past runs are shown.</summary>
internal static class JobViews
{
    public static IRenderable Agenda(List<StartDto> starts, IEnumerable<Closure> closures)
    {
        var named = closures.Where(closure => closure.Name is not null).Select(ClosureLine).ToList();
        if (starts.Count == 0)
        {
            return new Rows([Cell("No job starts in this time."), .. named]);
        }

        return new Rows([
            Table(["When", "Job"], starts.Select(StartRow)),
            .. named,
            Cell("This is what the files say. 'fleetctl jobs' shows which jobs are paused or will skip a start."),
        ]);
    }

    public static IRenderable List(List<JobDto> jobs)
    {
        if (jobs.Count == 0)
        {
            return new Rows(Cell("The venue has no jobs. They go in jobs.yaml."));
        }

        return Table(["Job", "Schedule", "Next", "Last", "Note"], jobs.Select(JobRow));
    }

    public static IRenderable History(List<JobRunDto> runs)
    {
        if (runs.Count == 0)
        {
            return new Rows(Cell("No job has run yet."));
        }

        return Table(["When", "Run", "Job", "By", "State", "Note"], runs.Select(RunRow));
    }

    public static IRenderable Report(JobReportDto report) =>
        new Rows(
            Cell($"Run {report.Run.Id} of {report.Run.Job} is {Wording.Word(report.Run.State)}."),
            Table(["Device", "Result", "Setting", "Before", "After", "Why"], ReportRows(report))
        );

    private static Text ClosureLine(Closure closure) =>
        Cell($"{closure.Day.ToString("ddd yyyy-MM-dd", CultureInfo.InvariantCulture)}  {closure.Describe()}");

    private static IRenderable[] StartRow(StartDto start) =>
        [Cell(FormatVenueTime(start.At)), Cell(start.Event is null ? start.Job : $"{start.Job}, for {start.Event}")];

    private static IRenderable[] JobRow(JobDto job) =>
        [
            Cell(job.Name),
            Cell(job.ScheduleInWords ?? job.Schedule),
            NextStartCell(job),
            LastRunCell(job),
            NoteCell(job),
        ];

    private static Text NextStartCell(JobDto job)
    {
        if (job.Paused)
        {
            return Cell("paused");
        }

        return job.Next is { } next ? Cell(FormatVenueTime(next)) : Cell("-");
    }

    private static Text LastRunCell(JobDto job)
    {
        if (job.Run is not null)
        {
            return StateCell(JobState.Running);
        }

        return job.Last is { } last ? StateCell(last.State) : Cell("-");
    }

    private static Text NoteCell(JobDto job)
    {
        if (job.Doing is not null)
        {
            return Cell(job.Doing);
        }

        if (job.Skips is { } skippedStart)
        {
            return Cell($"skips {FormatVenueTime(skippedStart)}");
        }

        return Cell(job.Last?.Note);
    }

    private static IRenderable[] RunRow(JobRunDto run) =>
        [TimeCell(run.At), Cell(run.Id), Cell(run.Job), Cell(run.By), StateCell(run.State), Cell(run.Note)];

    private static IEnumerable<IRenderable[]> ReportRows(JobReportDto report)
    {
        foreach (var line in report.Lines())
        {
            yield return
            [
                Cell(line.Row.Device),
                StateCell(line.Row.State, line.Row.Reason),
                Cell(line.Name),
                Cell(line.TitleOf(line.Before)),
                Cell(line.TitleOf(line.After)),
                Cell(line.Row.Reason),
            ];
        }
    }

    /// <summary>A start carries the venue's offset, and is not converted to this machine's time.</summary>
    private static string FormatVenueTime(DateTimeOffset moment) =>
        moment.ToString("ddd yyyy-MM-dd HH:mm zzz", CultureInfo.InvariantCulture);
}
