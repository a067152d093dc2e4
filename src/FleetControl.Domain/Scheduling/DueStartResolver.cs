using System.Globalization;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Domain.Scheduling;

/// <summary>Decides what becomes of the starts that have fallen due, on time or while the server was down.</summary>
internal sealed class DueStartResolver(SchedulerState state, Venue venue, DateTimeOffset now)
{
    private const string StartedBy = "schedule";
    private const string BackupReason = "fell after the backup that the server started from, and nothing is made up";

    /// <summary>A busy machine is not a missed start, whatever <c>late</c> says.</summary>
    private static readonly TimeSpan GracePeriod = TimeSpan.FromMinutes(1);

    private readonly List<DueStart> _dueStarts = FindDueStarts(state, venue, now);

    /// <summary>The state is from a backup, so a due start may have been made since, and none is made up.</summary>
    public bool IsFromBackup { get; init; }

    /// <summary>Starts a run for each due start, or records why not, and marks the schedule as handled.</summary>
    public SchedulerTransition Resolve()
    {
        var started = new List<JobRun>();
        var jobs = GetChangedScheduleStates();
        foreach (var start in _dueStarts)
        {
            if (start.EarlierCount > 0 && !start.ScheduleState.IsPaused)
            {
                started.Add(RecordEarlierStarts(start, idOffset: started.Count));
            }

            var run = ResolveStart(start, idOffset: started.Count);
            started.Add(run);
            jobs = jobs.SetItem(SchedulerState.KeyOf(run.Job), RecordOutcome(start, run.State));
        }

        return new SchedulerTransition { Jobs = jobs, Started = [.. started] };
    }

    /// <summary>
    /// A run that a long outage interrupted yields to the jobs that fell due meanwhile, as a late start does.
    /// </summary>
    public JobRunDelta Resume(JobRun run)
    {
        var yieldsTo = run.Cursor.YieldsTo.Union(FindJobsDueAfter(run.StartedAt, exceptJob: run.Job));
        return new JobRunDelta(run.Id, run.Cursor with { YieldsTo = [.. yieldsTo] }, []);
    }

    /// <summary>The runs that go on or begin once the outage is dealt with.</summary>
    public IEnumerable<JobRun> GetUpcomingRuns()
    {
        var resumed = state.Runs.Values.Select(run => run.After(Resume(run)));
        return resumed.Concat(Resolve().Started).Where(run => run.State == JobState.Running);
    }

    /// <summary>Oldest first. A job that is seen for the first time has missed nothing.</summary>
    private static List<DueStart> FindDueStarts(SchedulerState state, Venue venue, DateTimeOffset now)
    {
        var dueStarts = new List<DueStart>();
        foreach (var job in venue.Jobs)
        {
            if (state.StateOf(job.Name) is not { } scheduleState)
            {
                continue;
            }

            var starts = job
                .Schedule.StartsBetween(GetDueSince(scheduleState, now), now)
                .Where(at => !scheduleState.WasMade(at));
            var latest = starts
                .Select((at, index) => new DueStart(job, scheduleState, at, EarlierCount: index))
                .LastOrDefault();
            if (latest is not null)
            {
                dueStarts.Add(latest with { First = starts.First() });
            }
        }

        return [.. dueStarts.OrderBy(start => start.At)];
    }

    /// <summary>A clock that was behind and is right again has passed over only what was handled.</summary>
    private static DateTimeOffset GetDueSince(JobScheduleState scheduleState, DateTimeOffset now)
    {
        var since = scheduleState.GetDueSince(now);
        if (scheduleState.RewoundFrom is not { } rewoundFrom || now < rewoundFrom)
        {
            return since;
        }

        var handledBefore = rewoundFrom < now - GracePeriod ? rewoundFrom : now - GracePeriod;
        return handledBefore > since ? handledBefore : since;
    }

    private static string NameStarter(Job job, DateTimeOffset start) =>
        job.Schedule.EventStarts.Find(start) is { } ofEvent ? CalendarSource.LabelOf(ofEvent.Calendar) : StartedBy;

    /// <summary>A start that is not made is a run with no steps that has finished already.</summary>
    private static JobRun EndUnstarted(JobRun run, JobState ending, string reason) =>
        run with
        {
            Plan = new JobPlan(Steps: [], Devices: [], BatchSize: 1, Restores: false),
            Cursor = new JobCursor(Phase: JobPhase.Finished) { Ending = ending, Note = reason },
        };

    /// <summary>This takes in every job that is due, as the start that it expected has passed.</summary>
    private ImmutableDictionary<string, JobScheduleState> GetChangedScheduleStates()
    {
        var changed = ImmutableDictionary.CreateBuilder<string, JobScheduleState>();
        foreach (var job in venue.Jobs)
        {
            var handled = MarkHandled(job);
            if (handled.ExpectedStart != state.StateOf(job.Name)?.ExpectedStart)
            {
                changed.Add(SchedulerState.KeyOf(job.Name), handled);
            }
        }

        return changed.ToImmutable();
    }

    private JobScheduleState MarkHandled(Job job)
    {
        var scheduleState = state.StateOrNew(job.Name, now);
        var handledUntil = scheduleState.GetHandledUntil(now);
        return scheduleState with
        {
            HandledUntil = handledUntil,
            ExpectedStart = job.Schedule.NextStartAfter(handledUntil) ?? DateTimeOffset.MaxValue,
        };
    }

    private JobScheduleState RecordOutcome(DueStart start, JobState outcome)
    {
        var handled = MarkHandled(start.Job) with { Made = start.ScheduleState.GetMade() };
        if (start.EarlierCount > 0 || outcome == JobState.Missed)
        {
            handled = handled with { Missed = new StartRange(start.First, start.At) };
        }

        return outcome == JobState.Running ? handled.WithMade(start.At, start.Job.Schedule) : handled;
    }

    /// <summary>All of a job's due starts but the latest are one missed entry.</summary>
    private JobRun RecordEarlierStarts(DueStart start, int idOffset)
    {
        var run = state.CreateRun(start.Job, NameStarter(start.Job, start.First), now, start.First, idOffset);
        var starts = Wording.Count(start.EarlierCount, "start");
        var reason = IsFromBackup ? BackupReason : "fell while the server was down";
        return EndUnstarted(run, JobState.Missed, $"{starts} from {FormatLocal(start.First)} on {reason}");
    }

    private JobRun ResolveStart(DueStart start, int idOffset)
    {
        var job = start.Job;
        var laterJobs = FindJobsDueAfter(start.At, exceptJob: job.Name);
        var run = state.CreateRun(job, NameStarter(job, start.At), now, start.At, idOffset) with
        {
            Cursor = new JobCursor { YieldsTo = laterJobs },
        };

        if (start.ScheduleState.IsPaused)
        {
            return EndUnstarted(run, JobState.Skipped, "the job is paused");
        }

        if (start.IsSkipped)
        {
            return EndUnstarted(run, JobState.Skipped, "an operator asked to skip this start");
        }

        if (IsFromBackup)
        {
            return EndUnstarted(run, JobState.Missed, $"its start at {FormatLocal(start.At)} {BackupReason}");
        }

        var lateness = now - start.At;
        if (lateness > job.MaxLateness && lateness > GracePeriod)
        {
            var reason =
                $"the server was down at {FormatLocal(start.At)} and came back {Durations.Format(lateness)} later, "
                + $"past the job's 'late' of {Durations.Format(job.MaxLateness)}";
            return EndUnstarted(run, JobState.Missed, reason);
        }

        if (IsOvertaken(run))
        {
            var reason =
                $"the server was down at {FormatLocal(start.At)}, and {Wording.AllOf(laterJobs)} has fallen due since";
            return EndUnstarted(run, JobState.Missed, reason);
        }

        if (state.FindRunning(job.Name) is { } running)
        {
            return EndUnstarted(run, JobState.Skipped, $"its run {running.Id} was still going");
        }

        return run;
    }

    /// <summary>Whether the jobs that the run yields to leave it nothing to change.</summary>
    private bool IsOvertaken(JobRun run)
    {
        var changesSomething = run.Plan.Steps.Any(step => !step.Parts.IsEmpty);
        if (run.Cursor.YieldsTo.IsEmpty || !changesSomething)
        {
            return false;
        }

        var scope = JobScope.OfAllBatches(run, venue);
        return run.Plan.Steps.All(step => scope.Narrow(step.Parts).IsEmpty);
    }

    /// <summary>The jobs that were due after a moment and whose settings are meant to stay, so that they win.</summary>
    private ImmutableArray<string> FindJobsDueAfter(DateTimeOffset moment, string exceptJob) =>
        [
            .. _dueStarts
                .Where(start => start.At > moment && start.Job.Name != exceptJob)
                .Where(start => !start.Job.Plan.Restores && !start.ScheduleState.IsPaused && !start.IsSkipped)
                .Select(start => start.Job.Name),
        ];

    private string FormatLocal(DateTimeOffset moment) =>
        TimeZoneInfo.ConvertTime(moment, venue.TimeZone).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    /// <summary>The latest due start of one job.</summary>
    /// <param name="EarlierCount">How many of the job's starts fell due before it, and are not handled either.</param>
    private sealed record DueStart(Job Job, JobScheduleState ScheduleState, DateTimeOffset At, int EarlierCount)
    {
        /// <summary>The first of those earlier starts, or else this one.</summary>
        public DateTimeOffset First { get; init; }

        public bool IsSkipped => ScheduleState.SkippedStart == At;
    }
}
