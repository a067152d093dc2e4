using System.Globalization;

namespace FleetControl.Tests.Domain.Jobs;

/// <summary>The moments at which a schedule starts its job.</summary>
public sealed class ScheduleTests
{
    [Theory]
    [InlineData("cron: '30 2 * * *'", "2027-03-28", "03:00+02:00")]
    [InlineData("cron: '0,30 2 * * *'", "2027-03-28", "03:00+02:00")]
    [InlineData("at: 2027-03-28 02:30", "2027-03-28", "03:00+02:00")]
    [InlineData("cron: '30 2 * * *'", "2027-10-31", "02:30+02:00")]
    [InlineData("cron: '30 1-3 * * *'", "2027-10-31", "01:30+02:00 02:30+02:00 03:30+01:00")]
    [InlineData("at: 2027-10-31 02:30", "2027-10-31", "02:30+02:00")]
    public void A_start_inside_a_clock_change_is_made_once(string schedule, string day, string expectedStarts) =>
        Assert.Equal(expectedStarts, DescribeStarts(schedule, day));

    [Fact]
    public void A_one_off_start_is_made_on_a_closed_day() =>
        Assert.Equal("19:00+01:00", DescribeStarts("at: 2027-12-25 19:00, closed: Dec 25", "2027-12-25"));

    private static string DescribeStarts(string schedule, string day)
    {
        var job = JobVenue.Read($"job: {{ {schedule}, steps: [ {{ wait: 1s }} ] }}").Jobs[0];
        var starts = job.Schedule.StartsBetween(
            JobVenue.At($"{day}T00:00:00+02:00"),
            JobVenue.At($"{day}T23:00:00+01:00")
        );
        return string.Join(' ', starts.Select(start => start.ToString("HH:mmzzz", CultureInfo.InvariantCulture)));
    }
}
