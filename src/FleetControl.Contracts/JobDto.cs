using FleetControl.Domain.Jobs;
using FleetControl.Domain.Scheduling;

namespace FleetControl.Contracts;

/// <summary>A job: its schedule, and what it is doing.</summary>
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
    /// <summary>Such as "Tuesday to Sunday at 08:30". Null in the answer of an older server.</summary>
    public string? ScheduleInWords { get; init; }

    public static JobDto Of(Job job, JobStatus? status, DateTimeOffset now)
    {
        var state = status?.State;
        return new JobDto(
            job.Name,
            job.Description,
            job.Schedule.Description,
            Paused: state?.IsPaused == true,
            Next: NextStart(job.Schedule, state, now),
            state?.SkippedStart,
            status?.RunId,
            status?.Activity,
            Last: state?.LastRun is { } last ? JobRunDto.Of(last) : null
        )
        {
            ScheduleInWords = ScheduleWords.Describe(job.Schedule),
        };
    }

    private static DateTimeOffset? NextStart(Schedule schedule, JobScheduleState? state, DateTimeOffset now)
    {
        if (state?.IsPaused == true)
        {
            return null;
        }

        // A start may have been made already, while the clock was ahead.
        var next = schedule.NextStartAfter(now);
        while (next is { } start && state is not null && (start == state.SkippedStart || state.WasMade(start)))
        {
            next = schedule.NextStartAfter(start);
        }

        return next;
    }
}
