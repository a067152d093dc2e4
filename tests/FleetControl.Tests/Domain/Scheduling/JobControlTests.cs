using FleetControl.Domain.Scheduling;
using FleetControl.Tests.Domain.Jobs;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>What an operator's commands do to a job.</summary>
public sealed class JobControlTests
{
    [Fact]
    public void A_cancel_that_is_sent_again_under_its_key_does_not_end_the_next_run()
    {
        var scheduler = new SchedulerHarness(JobVenue.Read("job: { steps: [ { wait: 1s } ] }"));
        scheduler.Command(JobVerb.Run, key: "cue");
        scheduler.Command(JobVerb.Cancel, key: "cue");
        Assert.Equal(JobState.Cancelled, scheduler.State.Runs["j1"].Cursor.Ending);
        scheduler.Archive(scheduler.State.Runs["j1"]);
        scheduler.Command(JobVerb.Run);

        var decision = scheduler.Command(JobVerb.Cancel, key: "cue");

        Assert.Equal("j1", Assert.IsType<JobDecision.Repeated>(decision).RunId);
        Assert.Null(scheduler.State.Runs["j2"].Cursor.Ending);
    }

    [Fact]
    public void A_job_is_skipped_once_paused_and_never_run_twice_at_a_time()
    {
        var scheduler = new SchedulerHarness(JobVenue.Read("""job: { cron: "0 * * * *", steps: [ { wait: 1s } ] }"""));
        scheduler.WakeAt(AtHour(0.5));

        scheduler.Command(JobVerb.Skip, AtHour(0.6));
        scheduler.WakeAt(AtHour(1));
        scheduler.WakeAt(AtHour(2));
        scheduler.Command(JobVerb.Pause, AtHour(2.5));
        scheduler.WakeAt(AtHour(3));
        scheduler.Command(JobVerb.Resume, AtHour(3.5));
        scheduler.Command(JobVerb.Run, AtHour(3.6));
        scheduler.WakeAt(AtHour(4));
        var secondRun = scheduler.Command(JobVerb.Run, AtHour(4));

        Assert.Equal(
            ["an operator asked to skip this start", null, "the job is paused", "its run j4 was still going"],
            scheduler.Started.Select(run => run.Cursor.Note)
        );
        var refused = Assert.IsType<JobDecision.Refused>(secondRun);
        Assert.Contains("already running", refused.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_is_sent_again_under_its_key_is_not_started_twice()
    {
        var scheduler = new SchedulerHarness(JobVenue.Read("job: { steps: [ { wait: 1s } ] }"));
        scheduler.Command(JobVerb.Run, key: "cue");
        scheduler.Archive(scheduler.State.Runs["j1"]);

        var decision = scheduler.Command(JobVerb.Run, key: "cue");

        Assert.Equal("j1", Assert.IsType<JobDecision.Repeated>(decision).RunId);
        Assert.Empty(scheduler.State.Runs);
    }

    [Fact]
    public void A_cancelled_run_starts_no_further_batch()
    {
        var venue = JobVenue.Read("job: { select: all, batch: 1, steps: [ { set: { power: on } } ] }");
        var scheduler = new SchedulerHarness(venue);
        scheduler.Command(JobVerb.Run);

        scheduler.Command(JobVerb.Cancel);
        var delta = new JobMachine(scheduler.State.Runs["j1"], venue).Advance(JobEffectResult.Nothing, default);

        Assert.Equal(JobPhase.Finished, delta.Cursor.Phase);
    }

    private static DateTimeOffset AtHour(double hour) => JobVenue.At("2027-01-05T00:00:00Z").AddHours(hour);
}
