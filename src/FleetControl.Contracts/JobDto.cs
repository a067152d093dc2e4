using FleetControl.Domain;
using FleetControl.Domain.Devices;
using FleetControl.Domain.Errors;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Contracts;

internal sealed record JobRunDto(
    string Id,
    string Job,
    JobState State,
    string By,
    DateTimeOffset At,
    DateTimeOffset EndedAt,
    string? Note
)
{
    public static JobRunDto Of(JobRecord record) =>
        new(record.Id, record.Job, record.State, record.By, record.At, record.EndedAt, record.Summary);
}

/// <param name="Next">The next start that will be made.</param>
/// <param name="Skips">The start that an operator has asked to leave out.</param>
/// <param name="Run">Its run, if it is running.</param>
internal sealed record JobDto(
    string Name,
    string? Description,
    string Schedule,
    bool Paused,
    DateTimeOffset? Next,
    DateTimeOffset? Skips,
    string? Run,
    string? Doing,
    JobRunDto? Last
)
{
    public static JobDto Of(Job job, JobStatus? status, DateTimeOffset now)
    {
        var (memory, next) = (status?.State, job.Schedule.NextAfter(now));
        next =
            memory?.IsPaused == true ? null
            : next is not null && next == memory?.Skips ? job.Schedule.NextAfter(next.Value)
            : next;
        return new JobDto(
            job.Name,
            job.Description,
            job.Schedule.Description,
            memory?.IsPaused == true,
            next,
            memory?.Skips,
            status?.RunId,
            status?.Doing,
            memory?.Last is { } last ? JobRunDto.Of(last) : null
        );
    }
}

internal sealed record StartDto(string Job, DateTimeOffset At)
{
    public const int MostDays = 1000;
    public const int MostStarts = 100_000;

    /// <summary>From a moment on, that moment included.</summary>
    public static List<StartDto> Of(Venue venue, DateTimeOffset from, int days, int? mostPerJob = null)
    {
        var starts = days is < 1 or > MostDays
            ? throw new InputException($"The number of days is from 1 to {MostDays}.")
            : venue
                .Jobs.SelectMany(
                    job =>
                        job.Schedule.Between(from.AddTicks(-1), from.AddDays(days).AddTicks(-1))
                            .Take(mostPerJob ?? int.MaxValue),
                    (job, at) => new StartDto(job.Name, at)
                )
                .Take(MostStarts + 1)
                .ToList();
        return starts.Count <= MostStarts || mostPerJob is not null
            ? [.. starts.OrderBy(start => start.At)]
            : throw new InputException($"That is more than {MostStarts} starts. Ask for fewer days.");
    }
}

internal sealed record ReportRowDto(
    string Device,
    OutcomeState State,
    string? Reason,
    IReadOnlyDictionary<string, Value> Before,
    IReadOnlyDictionary<string, Value> After
);

internal sealed record JobReportDto(JobRunDto Run, IReadOnlyList<ReportRowDto> Devices)
{
    public static JobReportDto Of(JobRecord record) =>
        new(
            JobRunDto.Of(record),
            [.. record.Rows.Select(row => new ReportRowDto(row.Device, row.State, row.Reason, row.Before, row.After))]
        );

    /// <summary>A line for each value of each device.</summary>
    public IEnumerable<(ReportRowDto Row, string? Name, Value? Before, Value? After)> Lines() =>
        Devices.SelectMany(
            row => row.Before.Keys.Union(row.After.Keys).Order(StringComparer.Ordinal).DefaultIfEmpty(),
            (row, name) => (row, name, Find(row.Before, name), Find(row.After, name))
        );

    public string ToCsv() =>
        Spreadsheet.Of(
            ["job", "run", "device", "result", "reason", "setting", "before", "after"],
            Lines()
                .Select(line =>
                    new object?[]
                    {
                        Run.Job,
                        Run.Id,
                        line.Row.Device,
                        Wording.Word(line.Row.State),
                        line.Row.Reason,
                        line.Name,
                        line.Before,
                        line.After,
                    }
                )
        );

    private static Value? Find(IReadOnlyDictionary<string, Value> values, string? name) =>
        name is not null && values.TryGetValue(name, out var value) ? value : null;
}
