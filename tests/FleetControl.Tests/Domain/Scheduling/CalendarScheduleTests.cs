using FleetControl.Contracts;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Venues;
using FleetControl.Tests.Domain.Jobs;

namespace FleetControl.Tests.Domain.Scheduling;

/// <summary>What the events of a calendar make of the schedule. 5 January 2027 is a Tuesday.</summary>
public sealed class CalendarScheduleTests
{
    private const string Settings = "closed: Monday\ncalendars: { hall: { file: hall.ics, closed: [ shut ] } }";
    private const string Steps = "steps: [ { wait: 1s } ]";
    private const string On = $"on: {{ events: {{ calendar: Hall, before: 30m }}, late: 2h, {Steps} }}";
    private const string Off = $"off: {{ events: {{ calendar: hall, after: 15m }}, {Steps} }}";
    private const string Concert = "SUMMARY:Concert|LOCATION:Main hall|DTSTART:20270105T190000|DURATION:PT2H";

    [Theory]
    [InlineData("before: 1h", "Tue 18:00, Wed 09:00")]
    [InlineData("after: 0", "Tue 21:00, Wed 11:00")]
    [InlineData("match: [ CONCERT, opera ]", "Tue 19:00")]
    [InlineData("match: school", "Wed 10:00")]
    [InlineData("except: concert", "Wed 10:00")]
    [InlineData("place: main", "Tue 19:00")]
    [InlineData("match: fair, all-day: true, before: 2h", "Wed 22:00")]
    public void A_job_starts_by_the_events_that_match(string keys, string expected)
    {
        var venue = Plan(
            $"job: {{ events: {{ calendar: hall, {keys} }}, {Steps} }}",
            Concert,
            "SUMMARY:Tour|CATEGORIES:Guided,School|DTSTART:20270106T100000|DURATION:PT1H",
            "SUMMARY:Fair|DTSTART;VALUE=DATE:20270107"
        );

        Assert.Equal(expected, string.Join(", ", Agenda(venue).Select(Time)));
    }

    [Theory]
    [InlineData("200000", "on Tue 18:30, on Tue 19:30, off Tue 22:15")]
    [InlineData("213000", "on Tue 18:30, on Tue 21:00, off Tue 23:45")]
    [InlineData("215000", "on Tue 18:30, off Tue 21:15, on Tue 21:20, off Wed 00:05")]
    public void A_job_after_one_event_leaves_the_room_to_the_next(string nextBegins, string expected)
    {
        var venue = Plan($"{On}\n{Off}", Concert, $"DTSTART:20270105T{nextBegins}|DURATION:PT2H");

        Assert.Equal(expected, Describe(venue));
    }

    [Fact]
    public void The_day_on_which_an_event_begins_decides_whether_it_is_closed()
    {
        var venue = Plan($"{On}\n{Off}", "DTSTART:20270110T230000|DURATION:PT2H|RRULE:FREQ=DAILY;COUNT=2");

        Assert.Equal("on Sun 22:30, off Mon 01:15", Describe(venue));
    }

    [Fact]
    public void Only_matching_events_of_whole_days_close_the_venue_and_not_for_a_job_that_runs_when_closed()
    {
        var venue = Plan(
            $"open: {{ time: 8am, days: Tue-Sat, {Steps} }}\n"
                + $"close: {{ time: 6pm, days: Wed, when-closed: true, {Steps} }}",
            "SUMMARY:Shut for works|DTSTART;VALUE=DATE:20270106|DTEND;VALUE=DATE:20270108",
            "SUMMARY:Shut for lunch|DTSTART:20270108T120000|DURATION:PT1H",
            "SUMMARY:Shut|DTSTART:20270109T000000|DTEND:20270109T235900",
            "SUMMARY:Birthday|DTSTART;VALUE=DATE:20270105"
        );

        Assert.Equal("open Tue 08:00, close Wed 18:00, open Fri 08:00", Describe(venue));
        Assert.Equal("Closed: Shut for works", Assert.Single(Closure.On(venue, new DateOnly(2027, 1, 7))).Describe());
    }

    [Fact]
    public void A_start_is_made_once_under_the_calendars_name_however_often_that_is_read()
    {
        var scheduler = new SchedulerHarness(Plan(On, Concert));
        scheduler.WakeAt("2027-01-05T12:00+01:00");

        scheduler.WakeAt("2027-01-05T18:30+01:00");
        Reread(scheduler, "2027-01-05T18:31+01:00", Concert.Replace("Concert", "Gala", StringComparison.Ordinal));

        Assert.Equal("on running", scheduler.DescribeStarted());
        Assert.Equal("calendar hall", scheduler.Started[0].By);
    }

    [Theory]
    [InlineData("2027-01-05T18:00+01:00", "DTSTART:20270105T182000", "")]
    [InlineData("2027-01-05T18:50+01:00", "DTSTART:20270105T191000", "")]
    [InlineData("2027-01-05T18:50+01:00", Concert, "on running")]
    public void After_an_edit_or_an_outage_only_a_start_that_was_known_in_time_is_made_late(
        string now,
        string edited,
        string expected
    )
    {
        var scheduler = new SchedulerHarness(Plan(On, Concert));
        scheduler.WakeAt("2027-01-05T12:00+01:00");

        Reread(scheduler, now, edited);

        Assert.Equal(expected, scheduler.DescribeStarted());
    }

    [Fact]
    public void The_schedule_is_put_in_words() =>
        Assert.Equal(
            "30 min before each event of the calendar hall; not on closed days",
            ScheduleWords.Describe(Plan(On).Jobs[0].Schedule)
        );

    private static Venue Plan(string jobs, params string[] events) =>
        WithEvents(JobVenue.Read(jobs, Settings), JobVenue.At("2027-01-01T00:00Z"), events);

    private static void Reread(SchedulerHarness scheduler, string now, params string[] events)
    {
        scheduler.Venue = WithEvents(scheduler.Venue, JobVenue.At(now), events);
        scheduler.WakeAt(now);
    }

    private static Venue WithEvents(Venue venue, DateTimeOffset now, string[] events)
    {
        var earlier = venue.CalendarStates.GetValueOrDefault("hall")?.Events ?? [];
        var state = new CalendarState(CalendarChanges.Date(Ics.Read(Ics.Of(events)), earlier, now), now);
        return CalendarPlanner.Apply(venue, venue.CalendarStates.SetItem("hall", state));
    }

    private static List<StartDto> Agenda(Venue venue) => StartDto.Of(venue, JobVenue.At("2027-01-05T00:00Z"), days: 7);

    private static string Time(StartDto start) => FormattableString.Invariant($"{start.At:ddd HH:mm}");

    private static string Describe(Venue venue) =>
        string.Join(", ", Agenda(venue).Select(start => $"{start.Job} {Time(start)}"));
}
