using Cronos;
using FleetControl.Domain.Jobs;
using FleetControl.Venues;
using NodaTime;

namespace FleetControl.Tests.Venues;

/// <summary>Time zones by name, and the rules that are built in for a system that lacks them.</summary>
public sealed class TimeZonesTests
{
    private static readonly Instant From = Instant.FromUtc(2020, 1, 2, 0, 0);
    private static readonly Instant Until = Instant.FromUtc(2045, 1, 1, 0, 0);

    [Theory]
    [InlineData("europe/berlin", 2)]
    [InlineData("America/New York", -4)]
    [InlineData("w. europe standard time", 2)]
    [InlineData("AUS Eastern Standard Time", 10)]
    public void A_zone_is_found_in_either_spelling(string name, int hoursInJuly)
    {
        var july = new DateTimeOffset(2030, 7, 1, 0, 0, 0, TimeSpan.Zero);

        Assert.Equal(TimeSpan.FromHours(hoursInJuly), TimeZones.Find(name)!.GetUtcOffset(july));
    }

    [Fact]
    public void Every_built_in_zone_has_the_offsets_of_the_database()
    {
        var wrong =
            from id in TimeZones.Names
            let source = DateTimeZoneProviders.Tzdb[id]
            let zone = TimeZones.GetBuiltIn(id)
            from moment in GetMomentsToCheck(source)
            where zone.GetUtcOffset(moment.ToDateTimeOffset()) != source.GetUtcOffset(moment).ToTimeSpan()
            select $"{id} {moment}";

        Assert.Equal("", string.Join('\n', wrong));
    }

    [Theory]
    [InlineData("Europe/Berlin", "30 2 * * *", "2030-03-30T12:00Z", "2030-03-31T01:00Z", "2030-04-01T00:30Z")]
    [InlineData("Romance Standard Time", "30 2 * * *", "2030-10-26T12:00Z", "2030-10-27T00:30Z", "2030-10-28T01:30Z")]
    [InlineData("Europe/Dublin", "30 1 * * *", "2030-10-26T12:00Z", "2030-10-27T00:30Z", "2030-10-28T01:30Z")]
    [InlineData("Australia/Sydney", "30 2 * * *", "2030-10-05T00:00Z", "2030-10-05T16:00Z", "2030-10-06T15:30Z")]
    public void A_daily_job_starts_once_on_the_night_that_a_built_in_zone_changes(
        string id,
        string cron,
        DateTimeOffset after,
        DateTimeOffset first,
        DateTimeOffset second
    )
    {
        var schedule = new Schedule(TimeZones.GetBuiltIn(id), [CronExpression.Parse(cron)], [], []);

        Assert.Equal([first, second], schedule.StartsBetween(after, after.AddDays(2)));
    }

    /// <summary>Both sides of each change and of each New Year.</summary>
    private static IEnumerable<Instant> GetMomentsToCheck(DateTimeZone zone)
    {
        var changes = zone.GetZoneIntervals(From, Until).Skip(1).Select(interval => interval.Start);
        var newYears = Enumerable.Range(2021, 24).Select(year => zone.AtStartOfDay(new LocalDate(year, 1, 1)));
        int[] minutes = [-720, -61, -1, 0, 61, 720];
        return changes
            .Concat(newYears.Select(start => start.ToInstant()))
            .SelectMany(moment => minutes.Select(count => moment + Duration.FromMinutes(count)));
    }
}
