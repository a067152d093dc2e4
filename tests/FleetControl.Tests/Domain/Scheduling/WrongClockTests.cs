using FleetControl.Domain.Scheduling;
using FleetControl.Tests.Domain.Jobs;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>What becomes of starts when the clock jumps, or the state is from a backup.</summary>
public sealed class WrongClockTests
{
    private readonly SchedulerHarness _scheduler = new(
        JobVenue.Read("""opening: { cron: "30 8 * * *", late: 1h, steps: [ { wait: 1s } ] }""")
    );

    [Theory]
    [InlineData("05T07:00 12T07:00 05T07:01 05T08:30 06T08:30", "5 6")]
    [InlineData("12T07:00 05T07:01 05T08:30 06T08:30", "5 6")]
    [InlineData("05T08:29 12T07:00 05T08:35", "5")]
    [InlineData("05T07:00 07T08:40 05T07:01 05T08:30 06T08:30 07T08:30 08T08:30", "7 5 6 8")]
    [InlineData("05T07:00 05T08:30 06T08:30 05T08:00 05T08:30 06T08:40 07T08:30", "5 6 7")]
    [InlineData("12T09:00 05T09:00 12T09:01 13T08:30", "13")]
    public void Every_start_is_made_once_however_the_clock_jumps(string moments, string expectedDays)
    {
        WakeAt(moments);

        Assert.Equal(expectedDays, DescribeDaysMade());
    }

    [Fact]
    public void A_clock_that_was_behind_for_a_moment_has_missed_nothing()
    {
        WakeAt("12T12:00 05T12:00 12T12:01");

        Assert.Empty(_scheduler.Started);
    }

    [Fact]
    public void A_start_that_only_a_wrong_clock_missed_is_no_longer_shown_as_missed()
    {
        WakeAt("05T07:00 12T07:00 05T07:01");

        Assert.Equal(JobState.Skipped, _scheduler.State.StateOf("opening")!.LastRun!.State);
    }

    [Fact]
    public void A_skip_outlasts_a_jump_over_its_start()
    {
        WakeAt("05T07:00");
        _scheduler.Command(JobVerb.Skip, At("05T07:00"));

        WakeAt("12T07:00 05T07:01 05T08:30 06T08:30");

        Assert.Equal("6", DescribeDaysMade());
    }

    [Fact]
    public void A_start_from_a_backup_ends_its_runs_and_makes_nothing_up_and_does_so_once()
    {
        WakeAt("05T07:00");
        _scheduler.Command(JobVerb.Run, At("05T07:00"));
        var takenAt = At("05T07:01");

        var transitions = BackupStart.Plan(_scheduler.State, _scheduler.Venue, takenAt, At("05T08:40"));

        var state = transitions.Aggregate(_scheduler.State, (before, next) => before.After(next));
        Assert.Equal(JobState.Cancelled, state.Runs["j1"].State);
        Assert.Equal(JobState.Missed, state.Runs["j2"].State);
        Assert.All(state.Runs.Values, run => Assert.Contains("backup", run.Cursor.Note, StringComparison.Ordinal));
        Assert.Empty(BackupStart.Plan(state, _scheduler.Venue, takenAt, At("06T08:40")));
    }

    private static DateTimeOffset At(string dayAndTime) => JobVenue.At($"2027-01-{dayAndTime}:00+01:00");

    private void WakeAt(string moments)
    {
        foreach (var moment in moments.Split(' '))
        {
            _scheduler.WakeAt(At(moment));
        }
    }

    private string DescribeDaysMade() =>
        string.Join(
            ' ',
            _scheduler.Started.Where(run => run.State == JobState.Running).Select(run => run.DueAt!.Value.Day)
        );
}
