using FleetControl.Domain.Changes;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Venues;
using FleetControl.Tests.Domain.Jobs;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>What becomes of starts that fall due, on time and after an outage.</summary>
public sealed class DueStartResolverTests
{
    private const string Opening = """
        opening: { cron: "30 8 * * *", late: 12h, steps: [ { select: all, set: { power: on, input: dvi } } ] }
        """;

    private const string Closing = """
        closing: { cron: "0 18 * * *", late: 2h, steps: [ { select: all, set: { power: off } } ] }
        """;

    [Fact]
    public void A_whole_year_of_starts_is_made_once_each_and_none_on_closed_days()
    {
        var venue = JobVenue.Read(
            """opening: { cron: "30 8 * * MON-FRI", closed: [2027-08-02..2027-08-13], steps: [ { wait: 1s } ] }""",
            "closed: [Dec 24..Jan 1]"
        );
        var scheduler = new SchedulerHarness(venue);
        var end = JobVenue.At("2028-01-01T00:00:00Z");

        // It wakes at odd moments, twice at each, as a timer and a restart would.
        for (var now = JobVenue.At("2026-12-31T23:00:00Z"); now < end; now += TimeSpan.FromMinutes(7))
        {
            scheduler.WakeAt(now);
            scheduler.WakeAt(now);
        }

        // 261 weekdays, less ten in August, 1 January and six in December.
        Assert.Equal(244, scheduler.Started.Count);
        Assert.All(scheduler.Started, run => Assert.Equal(JobState.Running, run.State));
        Assert.All(scheduler.Started, run => Assert.Equal(new TimeSpan(8, 30, 0), run.DueAt!.Value.TimeOfDay));
        Assert.Equal([1.0, 2.0], scheduler.Started.Select(run => run.DueAt!.Value.Offset.TotalHours).Distinct());
    }

    [Theory]
    [InlineData("10:00", "opening running")]
    [InlineData("19:00", "opening missed, closing running")]
    [InlineData("20:15", "opening missed, closing missed")]
    public void After_an_outage_the_room_ends_as_the_later_job_wants_and_no_lamp_is_struck_for_nothing(
        string backAt,
        string expected
    )
    {
        var scheduler = RunOutageUntil($"2027-01-05T{backAt}", Opening, Closing);

        Assert.Equal(expected, scheduler.DescribeStarted());
    }

    [Fact]
    public void A_late_opening_leaves_out_only_the_devices_that_have_been_closed_since()
    {
        var foyerClosing = Closing.Replace("select: all", "select: foyer", StringComparison.Ordinal);

        var scheduler = RunOutageUntil("2027-01-05T19:00", Opening, foyerClosing);

        var request = GetFirstRequest(scheduler.Started[0], scheduler.Venue);
        Assert.Equal(["hall"], request.Parts.SelectMany(part => part.Devices));
    }

    [Fact]
    public void A_run_that_has_yielded_to_a_later_job_says_so_in_the_history()
    {
        var foyerClosing = Closing.Replace("select: all", "select: foyer", StringComparison.Ordinal);
        var opening = RunOutageUntil("2027-01-05T19:00", Opening, foyerClosing).Started[0];

        var finished = opening with { Cursor = opening.Cursor with { Phase = JobPhase.Finished } };

        Assert.Equal(
            "was held up by an outage, and left alone whatever is set otherwise or powered off by closing",
            finished.ToRecord(opening.StartedAt).Summary
        );
    }

    [Fact]
    public void A_late_opening_still_sets_what_a_later_job_that_was_missed_wants_too()
    {
        const string Matinee = """
            matinee: { cron: "0 10 * * *", steps: [ { select: all, set: { power: on, input: rgb1 } } ] }
            """;

        var scheduler = RunOutageUntil("2027-01-05T10:30", Opening, Closing, Matinee);

        Assert.Equal("opening running, matinee missed", scheduler.DescribeStarted());
        var request = GetFirstRequest(scheduler.Started[0], scheduler.Venue);
        Assert.NotEmpty(request.Parts);
        Assert.All(request.Parts, part => Assert.Equal(["power"], part.Settings.Keys));
    }

    [Theory]
    [InlineData("2027-01-05T10:00", "opening running")]
    [InlineData("2027-01-06T10:00", "opening running, opening running")]
    public void A_start_that_is_moved_into_the_past_while_the_server_is_stopped_is_neither_made_again_nor_missed(
        string backAt,
        string expected
    )
    {
        const string Original = """opening: { cron: "30 8 * * *", late: 2h, steps: [ { wait: 1s } ] }""";
        var scheduler = new SchedulerHarness(JobVenue.Read(Original));
        scheduler.WakeAt("2027-01-05T07:00:00+01:00");
        scheduler.WakeAt("2027-01-05T08:30:00+01:00");

        scheduler.Venue = JobVenue.Read(Original.Replace("30 8", "30 9", StringComparison.Ordinal));
        scheduler.WakeAt($"{backAt}:00+01:00");

        Assert.Equal(expected, scheduler.DescribeStarted());
    }

    [Fact]
    public void A_week_down_is_one_missed_entry_a_job_and_the_last_start_made()
    {
        var scheduler = RunOutageUntil("2027-01-12T09:00", Opening, Closing);

        Assert.Equal("closing missed, closing missed, opening missed, opening running", scheduler.DescribeStarted());
        Assert.StartsWith(
            "7 starts from 2027-01-05 08:30 on",
            scheduler.Started[2].Cursor.Note,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("08:30:50", "job running")]
    [InlineData("08:31:10", "job missed")]
    public void A_start_is_made_up_to_a_minute_late_whatever_the_job_allows(string wokenAt, string expected)
    {
        var venue = JobVenue.Read("""job: { cron: "30 8 * * *", late: 1s, steps: [ { wait: 1s } ] }""");
        var scheduler = new SchedulerHarness(venue);
        scheduler.WakeAt("2027-01-05T07:00:00+01:00");

        scheduler.WakeAt($"2027-01-05T{wokenAt}+01:00");

        Assert.Equal(expected, scheduler.DescribeStarted());
    }

    /// <summary>The server goes down at 07:00 on 5 January, and comes back at a local time.</summary>
    private static SchedulerHarness RunOutageUntil(string backAt, params string[] jobs)
    {
        var scheduler = new SchedulerHarness(JobVenue.Read(string.Join('\n', jobs)));
        scheduler.WakeAt("2027-01-05T07:00:00+01:00");
        scheduler.WakeAt($"{backAt}:00+01:00");
        return scheduler;
    }

    private static ChangeRequest GetFirstRequest(JobRun run, Venue venue)
    {
        var delta = new JobMachine(run, venue).Advance(JobEffectResult.Nothing, default);
        var effect = new JobMachine(run.After(delta), venue).GetNextEffect();
        return Assert.IsType<JobEffect.SubmitStep>(effect).Request;
    }
}
