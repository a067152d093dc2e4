using System.Globalization;
using FleetControl.Domain.Scheduling;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Domain.Jobs;

public sealed class ScheduleTests
{
    private const string Day = """
        opening: { cron: "30 8 * * *", late: 12h, steps: [ { select: all, set: { power: on, input: dvi } } ] }
        closing: { cron: "0 18 * * *", late: 2h, steps: [ { select: all, set: { power: off } } ] }
        """;

    [Fact]
    public void A_whole_year_of_starts_is_made_once_each_and_none_on_closed_days()
    {
        var venue = Read(
            """opening: { cron: "30 8 * * MON-FRI", closed: [2027-08-02..2027-08-13], steps: [ { wait: 1s } ] }""",
            "closed: [Dec 24..Jan 1]"
        );
        var (agenda, made) = (SchedulerState.Empty, new List<JobRun>());

        // It wakes at odd moments, twice at each, as a timer and a restart would.
        for (var now = At("2026-12-31T23:00:00Z"); now < At("2028-01-01T00:00:00Z"); now += TimeSpan.FromMinutes(7))
        {
            agenda = Tick(Tick(agenda, venue, now, made), venue, now, made);
        }

        // 261 weekdays, less ten in August, 1 January and six in December.
        Assert.Equal(244, made.Count);
        Assert.All(made, run =>
            Assert.Equal((JobState.Running, new TimeSpan(8, 30, 0)), (run.State, run.DueAt!.Value.TimeOfDay))
        );
        Assert.Equal([1.0, 2.0], made.Select(run => run.DueAt!.Value.Offset.TotalHours).Distinct());
    }

    [Theory]
    [InlineData("cron: '30 2 * * *'", "2027-03-28", "03:00+02:00")]
    [InlineData("cron: '0,30 2 * * *'", "2027-03-28", "03:00+02:00")]
    [InlineData("at: 2027-03-28 02:30", "2027-03-28", "03:00+02:00")]
    [InlineData("cron: '30 2 * * *'", "2027-10-31", "02:30+02:00")]
    [InlineData("cron: '30 1-3 * * *'", "2027-10-31", "01:30+02:00 02:30+02:00 03:30+01:00")]
    [InlineData("at: 2027-10-31 02:30", "2027-10-31", "02:30+02:00")]
    [InlineData("at: 2027-12-25 19:00, closed: Dec 25", "2027-12-25", "19:00+01:00")]
    public void A_start_inside_a_clock_change_is_made_once(string schedule, string day, string starts)
    {
        var job = Read($"job: {{ {schedule}, steps: [ {{ wait: 1s }} ] }}").Jobs[0];

        var found = job.Schedule.Between(At($"{day}T00:00:00+02:00"), At($"{day}T23:00:00+01:00"));

        Assert.Equal(
            starts,
            string.Join(' ', found.Select(start => start.ToString("HH:mmzzz", CultureInfo.InvariantCulture)))
        );
    }

    [Theory]
    [InlineData("10:00", "opening running")]
    [InlineData("19:00", "opening missed, closing running")]
    [InlineData("20:15", "opening missed, closing missed")]
    public void After_an_outage_the_room_ends_as_the_later_job_wants_and_no_lamp_is_struck_for_nothing(
        string back,
        string expected
    )
    {
        var (venue, made) = (Read(Day), new List<JobRun>());

        Tick(
            Tick(SchedulerState.Empty, venue, At("2027-01-05T07:00:00+01:00"), made),
            venue,
            At($"2027-01-05T{back}:00+01:00"),
            made
        );

        Assert.Equal(expected, Describe(made));
    }

    [Fact]
    public void A_late_opening_leaves_out_only_the_devices_that_have_been_closed_since()
    {
        var (venue, made) = (
            Read(
                Day.Replace(
                    "select: all, set: { power: off }",
                    "select: foyer, set: { power: off }",
                    StringComparison.Ordinal
                )
            ),
            new List<JobRun>()
        );
        Tick(
            Tick(SchedulerState.Empty, venue, At("2027-01-05T07:00:00+01:00"), made),
            venue,
            At("2027-01-05T19:00:00+01:00"),
            made
        );

        var opening = made[0].After(new JobMachine(made[0], venue).Advance(JobEffectResult.Nothing, default));

        Assert.Equal(
            ["hall"],
            Assert
                .IsType<JobEffect.SubmitStep>(new JobMachine(opening, venue).Next())
                .Request.Parts.SelectMany(order => order.Devices)
        );
    }

    [Fact]
    public void A_late_opening_still_sets_what_a_later_job_that_was_missed_wants_too()
    {
        var (venue, made) = (
            Read(
                Day
                    + """

                    matinee: { cron: "0 10 * * *", steps: [ { select: all, set: { power: on, input: rgb1 } } ] }
                    """
            ),
            new List<JobRun>()
        );
        Tick(
            Tick(SchedulerState.Empty, venue, At("2027-01-05T07:00:00+01:00"), made),
            venue,
            At("2027-01-05T10:30:00+01:00"),
            made
        );

        Assert.Equal("opening running, matinee missed", Describe(made));
        var opening = made[0].After(new JobMachine(made[0], venue).Advance(JobEffectResult.Nothing, default));
        Assert.All(Assert.IsType<JobEffect.SubmitStep>(new JobMachine(opening, venue).Next()).Request.Parts, order =>
            Assert.Equal(["power"], order.Settings.Keys)
        );
    }

    [Theory]
    [InlineData("2027-01-05T10:00", "opening running")]
    [InlineData("2027-01-06T10:00", "opening running, opening running")]
    public void A_start_that_is_moved_into_the_past_while_the_server_is_stopped_is_neither_made_again_nor_missed(
        string back,
        string expected
    )
    {
        const string Opening = """opening: { cron: "30 8 * * *", late: 2h, steps: [ { wait: 1s } ] }""";
        var (venue, made) = (Read(Opening), new List<JobRun>());
        var agenda = Tick(
            Tick(SchedulerState.Empty, venue, At("2027-01-05T07:00:00+01:00"), made),
            venue,
            At("2027-01-05T08:30:00+01:00"),
            made
        );

        Tick(agenda, Read(Opening.Replace("30 8", "30 9", StringComparison.Ordinal)), At($"{back}:00+01:00"), made);

        Assert.Equal(expected, Describe(made));
    }

    [Theory]
    [InlineData("{ set: { shutter: closed } }, { wait: 1m }, { set: { power: off } }", 0, "Look", "foyer hall")]
    [InlineData("{ set: { shutter: closed } }, { set: { power: off } }", 1, "Look", "foyer hall")]
    [InlineData("{ set: { shutter: closed } }, { set: { power: off } }", 1, "Begin", "")]
    [InlineData("{ set: { shutter: closed } }, { wait: 1h }, { set: { power: off } }", 0, "Look", "")]
    [InlineData("{ wait: 1h }, { set: { power: off } }", 0, "Await", "foyer hall")]
    [InlineData("{ until: { shutter: closed }, timeout: 4h }, { set: { power: off } }", 0, "Look", "")]
    [InlineData("{ set: { power: off } }, { wait: 20m }, { set: { power: on } }", 0, "Look", "hall", "batch: 1, ")]
    [InlineData("{ select: hall, set: { power: on } }, { set: { power: off } }", 0, "Look", "foyer")]
    public void Lamps_are_spared_only_where_a_power_off_is_all_that_is_coming(
        string steps,
        int step,
        string phase,
        string spared,
        string batch = ""
    )
    {
        var venue = Read($"job: {{ select: all, {batch}steps: [ {steps} ] }}");
        var run = SchedulerState.Empty.NewRun(venue.Jobs[0], "test", default) with
        {
            Cursor = new JobCursor(0, step, Enum.Parse<JobPhase>(phase)) { Deadline = At("2027-01-05T18:00:00Z") },
        };

        Assert.Equal(
            spared,
            string.Join(
                ' ',
                (
                    new ImminentPowerOff(run, venue, At("2027-01-06T07:00:00Z")).SparingLamps()?.Parts[0].Devices ?? []
                ).Order(StringComparer.Ordinal)
            )
        );
    }

    [Fact]
    public void A_cancel_that_is_sent_again_under_its_key_does_not_end_the_next_run()
    {
        var job = Read("job: { steps: [ { wait: 1s } ] }").Jobs[0];
        var agenda = Command(Command(SchedulerState.Empty, JobVerb.Run, "cue"), JobVerb.Cancel, "cue");
        Assert.Equal(JobState.Cancelled, agenda.Runs["j1"].Cursor.Ending);

        agenda = Command(
            Command(agenda.After(agenda.Filing(agenda.Runs["j1"], default)), JobVerb.Run, null),
            JobVerb.Cancel,
            "cue"
        );

        Assert.Null(agenda.Runs["j2"].Cursor.Ending);

        SchedulerState Command(SchedulerState before, JobVerb verb, string? key) =>
            before.After(JobControl.Decide(before, job, verb, "test", key, default).Move);
    }

    [Fact]
    public void A_week_down_is_one_missed_entry_a_job_and_the_last_start_made()
    {
        var (venue, made) = (Read(Day), new List<JobRun>());

        Tick(
            Tick(SchedulerState.Empty, venue, At("2027-01-05T07:00:00+01:00"), made),
            venue,
            At("2027-01-12T09:00:00+01:00"),
            made
        );

        Assert.Equal("closing missed, closing missed, opening missed, opening running", Describe(made));
        Assert.StartsWith("7 starts from 2027-01-05 08:30 on", made[2].Cursor.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_job_is_skipped_once_paused_and_never_run_twice_at_a_time()
    {
        var (venue, made) = (Read("""job: { cron: "0 * * * *", steps: [ { wait: 1s } ] }"""), new List<JobRun>());
        var agenda = Tick(SchedulerState.Empty, venue, Hour(0.5), made);

        agenda = Tick(Tick(Command(agenda, JobVerb.Skip, 0.6), venue, Hour(1), made), venue, Hour(2), made);
        agenda = Tick(Command(agenda, JobVerb.Pause, 2.5), venue, Hour(3), made);
        agenda = Tick(Command(Command(agenda, JobVerb.Resume, 3.5), JobVerb.Run, 3.6), venue, Hour(4), made);

        Assert.Equal(
            ["an operator asked to skip this start", null, "the job is paused", "its run j4 was still going"],
            made.Select(run => run.Cursor.Note)
        );
        Assert.Contains(
            "already running",
            JobControl.Decide(agenda, venue.Jobs[0], JobVerb.Run, "test", null, Hour(4)).Conflict,
            StringComparison.Ordinal
        );

        static DateTimeOffset Hour(double hours) => At("2027-01-05T00:00:00Z").AddHours(hours);

        SchedulerState Command(SchedulerState before, JobVerb verb, double hours) =>
            before.After(JobControl.Decide(before, venue.Jobs[0], verb, "test", null, Hour(hours)).Move);
    }

    [Theory]
    [InlineData("cron: '30 25 * * *'", "has '25' as its hour, which is from 0 to 23.")]
    [InlineData("cron: '30 8 * * WEEKDAYS'", "has 'WEEKDAYS' as its day of week")]
    [InlineData("cron: '8:30'", "has 1 field, and needs 5.")]
    [InlineData("cron: '0 8 30 2 *'", "names a day that never comes.")]
    [InlineData("at: 01/02/2027 10:00", "Write it year first")]
    [InlineData("closed: 2027-08-15..2027-08-02", "with the earlier day first")]
    [InlineData("batch: 2", "Add 'select' to the job.")]
    public void A_bad_schedule_is_explained(string schedule, string message) =>
        AssertProblem($"job:\n  {schedule}\n  steps: [ {{ wait: 1s }} ]", $"jobs.yaml:2: ", message);

    [Theory]
    [InlineData("recall: show", "There is no scene 'show'.")]
    [InlineData("set: { power: on }", "'set' needs to know its devices.")]
    [InlineData("{ wait: 5, select: all }", "Give a time with its unit")]
    [InlineData("{ wait: 5s, do: auto-setup }", "A step is exactly one of")]
    [InlineData("{ select: all, until: { signal: present } }", "None of these devices can be asked for 'signal'.")]
    [InlineData("{ select: all, check: { temperature: [40, 20] } }", "Write the lower limit first.")]
    public void A_bad_step_is_explained(string step, string message) =>
        AssertProblem($"job:\n  steps:\n    - {step}", "jobs.yaml:3: ", message);

    [Fact]
    public void A_bad_time_zone_is_explained()
    {
        using var folder = new VenueFolder().With("venue.yaml", "timezone: Berlin");

        Assert.Equal(
            [
                "venue.yaml:1: The time zone 'Berlin' is not known. Write it as Region/City. Did you mean 'Europe/Berlin'?",
            ],
            folder.Problems()
        );
    }

    private static void AssertProblem(string jobs, string place, string message)
    {
        using var folder = new VenueFolder().With("jobs.yaml", jobs);
        var problem = Assert.Single(folder.Problems());

        Assert.StartsWith(place, problem, StringComparison.Ordinal);
        Assert.Contains(message, problem, StringComparison.Ordinal);
    }

    private static DateTimeOffset At(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    private static string Describe(List<JobRun> runs) =>
        string.Join(", ", runs.Select(run => $"{run.Job} {Wording.Word(run.State)}"));

    private static Venue Read(string jobs, string settings = "")
    {
        using var folder = new VenueFolder("id,model,link\nhall,panasonic-pt-d4000,COM1\nfoyer,panasonic-pt-f300,COM2");
        return folder.With("venue.yaml", $"timezone: Europe/Berlin\n{settings}").With("jobs.yaml", jobs).Read();
    }

    /// <summary>What is started ends at once.</summary>
    private static SchedulerState Tick(SchedulerState agenda, Venue venue, DateTimeOffset now, List<JobRun> made)
    {
        var move = new DueStartResolver(agenda, venue, now).Move();
        made.AddRange(move.Started);
        return move.Started.Aggregate(agenda.After(move), (after, run) => after.After(after.Filing(run, now)));
    }
}
