using Cronos;
using CsCheck;
using FleetControl.Domain.Jobs;
using FleetControl.Venues.Jobs;

namespace FleetControl.Tests.Domain.Jobs;

/// <summary>Schedules in words.</summary>
public sealed class ScheduleWordsTests
{
    [Theory]
    [InlineData("30 8 * * TUE-SUN", "Tuesday to Sunday at 08:30")]
    [InlineData("30 8 * * FRI-MON", "Friday to Monday at 08:30")]
    [InlineData("0 8,20 * * 1,3,7", "Wednesday, Sunday and Monday at 08:00 and 20:00")]
    [InlineData("0 6 * NOV-FEB TUE", "every Tuesday in November to February at 06:00")]
    [InlineData("30 4 1,15 * 5", "the 1st and 15th of every month (only if it is a Friday) at 04:30")]
    [InlineData("0 6 L * *", "the last day of every month at 06:00")]
    [InlineData("0 6 L-2 FEB *", "2 days before the last day of February at 06:00")]
    [InlineData("0 6 LW * *", "the last weekday of every month at 06:00")]
    [InlineData("0 6 15W * *", "the weekday nearest to the 15th of every month at 06:00")]
    [InlineData("0 6 * * SUN#2", "the second Sunday of every month at 06:00")]
    [InlineData("0 6 ? * 5L", "the last Friday of every month at 06:00")]
    [InlineData("* 8 * * *", "every day, every minute from 08:00 to 08:59")]
    [InlineData("*/15 9-17 * * *", "every day, every 15 minutes from 09:00 to 17:59")]
    [InlineData("*/25 * * * *", "every day at minutes 0, 25 and 50 of the hour")]
    [InlineData("0 22-2 * * *", "every day at 00:00, 01:00, 02:00, 22:00 and 23:00")]
    [InlineData("15 30 8 * * *", "every day at 08:30:15")]
    [InlineData("@hourly", "every day, every hour from 00:00 to 23:00")]
    [InlineData("@yearly", "the 1st of January at 00:00")]
    [InlineData("@every_second", "every day, every second")]
    public void A_cron_line_is_put_into_words(string line, string words) =>
        Assert.Equal(words, ScheduleWords.Describe(CronReader.TryParse(line)!));

    [Theory]
    [InlineData("late: 1h", "on request")]
    [InlineData("at: 2027-03-14T18:30Z", "on 14 March 2027 at 19:30")]
    [InlineData(
        "cron: ['0 9 * * SAT', '0 10 * * SUN'], closed: Dec 25, at: 2027-03-14 19:30",
        "every Saturday at 09:00; every Sunday at 10:00; not on closed days; and on 14 March 2027 at 19:30"
    )]
    public void A_whole_schedule_is_put_into_words_in_the_time_of_the_venue(string keys, string words)
    {
        using var folder = new VenueFolder()
            .WithFile("venue.yaml", "timezone: Europe/Berlin")
            .WithFile("jobs.yaml", $"job: {{ {keys}, steps: [ {{ wait: 1s }} ] }}");

        Assert.Equal(words, ScheduleWords.Describe(folder.ReadVenue().Jobs[0].Schedule));
    }

    [Fact]
    public void Every_line_has_words_and_lines_that_differ_never_share_them()
    {
        var linesByWords = new Dictionary<string, string>();

        Seeded.Check(1000, random =>
        {
            // Lines that differ in one field are the likeliest to be confused.
            var fields = DrawFields(random);
            foreach (var (index, other) in DrawFields(random).Index())
            {
                fields[index] = other;
                var cron = CronExpression.Parse(string.Join(' ', fields), CronFormat.IncludeSeconds);
                var words = ScheduleWords.Describe(cron);
                linesByWords.TryAdd(words, cron.ToString());
                Assert.Equal(linesByWords[words], cron.ToString());
            }
        });
    }

    private static string[] DrawFields(PCG random)
    {
        var day = random.Draw(Gen.Int[1, 30]);
        var weekday = random.Draw(Gen.Int[0, 7]);
        return
        [
            random.OneIn(2) ? "0" : DrawField(random, 0, 59),
            DrawField(random, 0, 59),
            DrawField(random, 0, 23),
            random.OneIn(3) ? random.Pick(["L", "LW", $"L-{day}", $"L-{day}W", $"{day}W"]) : DrawField(random, 1, 31),
            DrawField(random, 1, 12),
            random.OneIn(3) ? random.Pick([$"{weekday}L", $"{weekday}#{(day % 5) + 1}"]) : DrawField(random, 0, 7),
        ];
    }

    private static string DrawField(PCG random, int min, int max)
    {
        var first = random.Draw(Gen.Int[min, max]);
        var last = random.Draw(Gen.Int[min, max]);
        var step = random.Draw(Gen.Int[1, max]);
        string[] forms =
        [
            "*",
            "?",
            $"{first}",
            $"{first},{last}",
            $"{first}-{last}",
            $"*/{step}",
            $"{first}/{step}",
            $"{first}-{last}/{step},{step}",
        ];
        return random.Pick(forms);
    }
}
