using FleetControl.Domain.Changes;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Tests.Domain.Jobs;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>The scheduler's decisions without its actor. What the schedule starts is archived at once.</summary>
internal sealed class SchedulerHarness(Venue venue)
{
    public Venue Venue { get; set; } = venue;

    public SchedulerState State { get; private set; } = SchedulerState.Empty;

    /// <summary>What the schedule has started, or recorded as missed or skipped.</summary>
    public List<JobRun> Started { get; } = [];

    public void WakeAt(string moment) => WakeAt(JobVenue.At(moment));

    public void WakeAt(DateTimeOffset now)
    {
        State = ClockCorrection.Plan(State, Venue, now).Aggregate(State, (state, next) => state.After(next));
        var transition = new DueStartResolver(State, Venue, now).Resolve();
        State = State.After(transition);
        Started.AddRange(transition.Started);
        foreach (var run in transition.Started)
        {
            Archive(run, now);
        }
    }

    /// <summary>Gives a command to the venue's first job.</summary>
    public JobDecision Command(JobVerb verb, DateTimeOffset now = default, string? key = null)
    {
        var decision = JobControl.Decide(State, Venue.Jobs[0], verb, new Caller("test", key), now);
        State = State.After(decision.Transition);
        return decision;
    }

    public void Archive(JobRun run, DateTimeOffset now = default) => State = State.After(State.MarkArchived(run, now));

    public string DescribeStarted() => string.Join(", ", Started.Select(run => $"{run.Job} {Wording.Word(run.State)}"));
}
