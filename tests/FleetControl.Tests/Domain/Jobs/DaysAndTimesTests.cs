using System.Globalization;
using FleetControl.Domain.Jobs;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Venues;
using FleetControl.Venues.Jobs;

namespace FleetControl.Tests.Domain.Jobs;

/// <summary>Days, times and lengths of time as people write them.</summary>
public sealed class DaysAndTimesTests
{
    private const string Steps = "steps: [ { wait: 20 minutes } ]";

    [Theory]
    [InlineData("8:30am", "08:30")]
    [InlineData("08:30", "08:30")]
    [InlineData("8.30 pm", "20:30")]
    [InlineData("6 P.M.", "18:00")]
    [InlineData("18h30", "18:30")]
    [InlineData("12am", "00:00")]
    [InlineData("12:15pm", "12:15")]
    [InlineData("Noon", "12:00")]
    [InlineData("midnight", "00:00")]
    [InlineData("8", null)]
    [InlineData("8.3", null)]
    [InlineData("13pm", null)]
    [InlineData("24:00", null)]
    [InlineData("8:60", null)]
    public void A_time_of_day_is_read_or_refused(string text, string? time) =>
        Assert.Equal(time, TimesOfDay.Parse(text)?.ToString("HH:mm", CultureInfo.InvariantCulture));

    [Theory]
    [InlineData("Tuesday-Sunday", "234560")]
    [InlineData("Tue to Sun", "234560")]
    [InlineData("Fri \u2013 Mon", "1560")]
    [InlineData("weekdays", "12345")]
    [InlineData("Weekends", "60")]
    [InlineData("every day", "1234560")]
    [InlineData("daily except Mondays", "234560")]
    [InlineData("Mon., Weds and thurs", "134")]
    [InlineData("Mo-We, Sa", "1236")]
    [InlineData("Monday to Monday", null)]
    [InlineData("T", null)]
    [InlineData("2", null)]
    [InlineData("Mon-", null)]
    [InlineData("weekends except weekends", null)]
    [InlineData("", null)]
    public void Days_are_read_or_refused(string text, string? numbers) =>
        Assert.Equal(numbers, Weekdays.Parse(text) is { } days ? string.Concat(days.Select(day => (int)day)) : null);

    [Theory]
    [InlineData("20 minutes", 1200.0)]
    [InlineData("1 hour 30 min", 5400.0)]
    [InlineData("1 Hour and 30 Minutes", 5400.0)]
    [InlineData("half an hour", 1800.0)]
    [InlineData("2 days", 172_800.0)]
    [InlineData("a week", 604_800.0)]
    [InlineData("500 milliseconds", 0.5)]
    [InlineData("1 month", null)]
    [InlineData("1 hour 30", null)]
    [InlineData("1 hour and", null)]
    [InlineData("1,5 hours", null)]
    [InlineData("am", null)]
    public void A_length_of_time_is_read_or_refused(string text, double? seconds) =>
        Assert.Equal(seconds, Durations.Parse(text)?.TotalSeconds);

    [Theory]
    [InlineData("2027-03-14 7:30pm", true)]
    [InlineData("14th March 2027 at 7.30 pm", true)]
    [InlineData("March 14, 2027, 19:30", true)]
    [InlineData("03/04/2027 7:30pm", false)]
    [InlineData("March 14 7:30pm", false)]
    public void A_one_off_start_needs_a_year_and_a_month_that_cannot_be_mistaken(string text, bool isRead) =>
        Assert.Equal(
            isRead ? JobVenue.At("2027-03-14T19:30Z") : null,
            ScheduleReader.ParseMoment(text, TimeZoneInfo.Utc)
        );

    [Fact]
    public void Days_and_times_start_as_their_cron_lines_do_through_closed_days_and_both_clock_changes()
    {
        var venue = JobVenue.Read(
            $$"""
            words: { time: [6pm, 2:30am], days: Tuesday-Sunday, {{Steps}} }
            lines: { cron: ["30 2 * * TUE-SUN", "0 18 * * TUE-SUN"], {{Steps}} }
            daily: { time: noon, when-closed: true, {{Steps}} }
            """,
            "closed: [ { day: Dec 24 - Dec 26, name: Christmas }, 1st May ]"
        );
        var from = JobVenue.At("2027-01-01T00:00+01:00");

        var starts = venue.Jobs.Select(job => job.Schedule.StartsBetween(from, from.AddYears(1)).ToList()).ToList();

        Assert.Equal(starts[1], starts[0]);
        Assert.Equal([618, 618, 365], starts.Select(list => list.Count));
        Assert.Equal(
            "Tuesday to Sunday at 02:30 and 18:00; not on closed days",
            ScheduleWords.Describe(venue.Jobs[0].Schedule)
        );
        Assert.Equal("every day at 12:00", venue.Jobs[2].Schedule.Description);
    }

    [Theory]
    [InlineData("days: weekdays", "jobs.yaml:2: 'days' needs a time of day.")]
    [InlineData("time: 8", "jobs.yaml:2: '8' is not a time of day.")]
    [InlineData("days: Tusday\n  time: 8am", "jobs.yaml:2: days cannot be 'Tusday'.")]
    [InlineData("days: []\n  time: 8am", "jobs.yaml:2: 'days' names no day.")]
    [InlineData("closed: { name: Christmas }", "jobs.yaml:2: 'day' is missing.")]
    public void A_mistake_is_reported_at_its_line(string keys, string problem)
    {
        using var folder = new VenueFolder().WithFile("jobs.yaml", $"job:\n  {keys}\n  {Steps}");

        Assert.StartsWith(problem, Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"time: 8am, days: Monday, closed: Mondays, {Steps}", "all of those days are closed")]
    [InlineData($"cron: '30 * * * *', {Steps}", "starts again after an hour")]
    [InlineData("steps: [ { wait: 1s, timeout: 5s } ]", "jobs.yaml:1: 'timeout' has no effect on a wait step")]
    [InlineData("select: all, steps: [ { check: power on, timeout: 5s } ]", "write 'until' for 'check'")]
    public void What_is_allowed_but_surprising_is_noted(string keys, string note)
    {
        using var folder = new VenueFolder().WithFile("jobs.yaml", $"job: {{ {keys} }}");

        var notes = VenueNotes.Collect(folder.ReadVenue(), folder.Path, JobVenue.At("2027-01-05T09:00Z"));

        Assert.Contains(note, Assert.Single(notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Closed_days_are_listed_with_their_names()
    {
        var venue = JobVenue.Read(
            $"tour: {{ time: 9am, closed: {{ day: 2027-12-23, name: Staff party }}, {Steps} }}",
            "closed: [ weekends, { day: Dec 25, name: Christmas } ]"
        );
        var from = JobVenue.At("2027-12-23T00:00+01:00");

        var closures = Closure.Between(venue, from, from.AddDays(4));

        Assert.Equal(
            ["23 No tour: Staff party", "25 Closed: Christmas", "26 Closed"],
            closures.Select(closure => $"{closure.Day.Day} {closure.Describe()}")
        );
    }
}
