using System.Globalization;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>Decides what becomes of the starts that have fallen due, on time or while the server was down.</summary>
internal sealed class DueStartResolver(SchedulerState agenda, Venue venue, DateTimeOffset now)
{
    public const string By = "schedule";

    /// <summary>A busy machine is not a missed start, whatever <c>late</c> says.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    private readonly List<(Job Job, DateTimeOffset At, int Earlier)> _due =
    [
        .. venue.Jobs.SelectMany(job => Latest(agenda, job, now)).OrderBy(start => start.At),
    ];

    public SchedulerTransition Move()
    {
        // This takes in every job that is due, as the start it expected has passed.
        var memories = venue
            .Jobs.Select(job => (job.Name, Memory: Handled(job)))
            .Where(job => job.Memory.Expects != agenda.StateOf(job.Name)?.Expects)
            .ToImmutableDictionary(job => SchedulerState.KeyOf(job.Name), job => job.Memory);
        var started = ImmutableArray.CreateBuilder<JobRun>();
        foreach (var (job, at, earlier) in _due)
        {
            var memory = agenda.StateOf(job.Name)!;
            if (earlier > 0 && !memory.IsPaused)
            {
                var first = job.Schedule.NextAfter(memory.OwesSince(now))!.Value;
                started.Add(
                    NotMade(
                        agenda.NewRun(job, By, now, first, started.Count),
                        JobState.Missed,
                        $"{Wording.Count(earlier, "start")} from {Local(first)} on fell while the server was down"
                    )
                );
            }

            started.Add(Decide(job, memory, agenda.NewRun(job, By, now, at, started.Count)));
        }

        return new SchedulerTransition { Jobs = memories, Started = started.ToImmutable() };
    }

    /// <summary>A run that a long outage interrupted yields to the jobs that fell due meanwhile, as a missed start does.</summary>
    public JobRunDelta Resuming(JobRun run) =>
        new(
            run.Id,
            run.Cursor with
            {
                YieldsTo = [.. run.Cursor.YieldsTo.Union(DueAfter(run.StartedAt, run.Job))],
            },
            []
        );

    /// <summary>The runs that go on or begin once the outage is dealt with.</summary>
    public IEnumerable<JobRun> Ahead() =>
        agenda
            .Runs.Values.Select(run => run.After(Resuming(run)))
            .Concat(Move().Started)
            .Where(run => run.State == JobState.Running);

    private static IEnumerable<(Job Job, DateTimeOffset At, int Earlier)> Latest(
        SchedulerState agenda,
        Job job,
        DateTimeOffset now
    ) =>
        agenda.StateOf(job.Name) is { } memory
            ? job.Schedule.Between(memory.OwesSince(now), now).Select((at, index) => (job, at, index)).TakeLast(1)
            : [];

    private static JobRun NotMade(JobRun run, JobState state, string why) =>
        run with
        {
            Plan = new JobPlan([], [], 1, false),
            Cursor = new JobCursor(Phase: JobPhase.Finished) { Ending = state, Note = why },
        };

    /// <summary>The jobs that were due after a moment and whose settings are meant to stay, so that theirs is the last word.</summary>
    private ImmutableArray<string> DueAfter(DateTimeOffset moment, string except) =>
        [
            .. _due.Where(start => start.At > moment && start.Job.Name != except && !start.Job.Plan.Restores)
                .Where(start =>
                    agenda.StateOf(start.Job.Name) is { IsPaused: false } memory && memory.Skips != start.At
                )
                .Select(start => start.Job.Name),
        ];

    /// <summary>A job that is seen for the first time has missed nothing.</summary>
    private JobScheduleState Handled(Job job)
    {
        var memory = agenda.StateOf(job.Name) ?? new JobScheduleState(now);
        var until = now > memory.HandledUntil ? now : memory.HandledUntil;
        return memory with
        {
            HandledUntil = until,
            Expects = job.Schedule.NextAfter(until) ?? DateTimeOffset.MaxValue,
            Skips = memory.Skips > now ? memory.Skips : null,
        };
    }

    private JobRun Decide(Job job, JobScheduleState memory, JobRun run)
    {
        var at = run.DueAt!.Value;
        run = run with { Cursor = new JobCursor { YieldsTo = DueAfter(at, job.Name) } };
        var scope = JobScope.OfAllBatches(run, venue);
        var isOvertaken =
            !run.Cursor.YieldsTo.IsEmpty
            && job.Plan.Steps.Any(step => !step.Parts.IsEmpty)
            && job.Plan.Steps.All(step => scope.Narrow(step.Parts).IsEmpty);
        return memory switch
        {
            { IsPaused: true } => NotMade(run, JobState.Skipped, "the job is paused"),
            _ when memory.Skips == at => NotMade(run, JobState.Skipped, "an operator asked to skip this start"),
            _ when now - at > job.Late && now - at > Grace => NotMade(
                run,
                JobState.Missed,
                $"the server was down at {Local(at)} and came back {Durations.Format(now - at)} later, past the job's 'late' of {Durations.Format(job.Late)}"
            ),
            _ when isOvertaken => NotMade(
                run,
                JobState.Missed,
                $"the server was down at {Local(at)}, and {Wording.AllOf(run.Cursor.YieldsTo)} has fallen due since"
            ),
            _ when agenda.RunningOf(job.Name) is { } running => NotMade(
                run,
                JobState.Skipped,
                $"its run {running.Id} was still going"
            ),
            _ => run,
        };
    }

    private string Local(DateTimeOffset moment) =>
        TimeZoneInfo.ConvertTime(moment, venue.TimeZone).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
