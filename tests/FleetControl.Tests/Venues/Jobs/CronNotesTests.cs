using FleetControl.Contracts;
using FleetControl.Venues;

namespace FleetControl.Tests.Venues.Jobs;

/// <summary>What an operator is told about cron lines.</summary>
public sealed class CronNotesTests
{
    private static readonly DateTimeOffset Now = new(2027, 1, 5, 8, 58, 30, TimeSpan.Zero);

    [Theory]
    [InlineData("30 4 1,15 * 5", "write two lines: cron: [\"30 4 1,15 * *\", \"30 4 * * 5\"].")]
    [InlineData("0 30 8 ? * 2-6", "means Monday to Friday at 08:30. For that write \"0 30 8 ? * MON-FRI\".")]
    [InlineData("0 30 8 ? * 6L", "write \"0 30 8 ? * FRIL\". To keep it as it is, write \"0 30 8 ? * SATL\".")]
    [InlineData("30 8 ? * 2#1", "For that write \"30 8 ? * MON#1\".")]
    [InlineData("30 8 * * ? *", "If the last was meant as the year, write \"30 8 * * ?\".")]
    [InlineData("* 8 * * *", "For one start on the hour, write \"0 8 * * *\".")]
    [InlineData("*/7 * * * *", "begins anew each hour, so the gaps are uneven. Choose a step that divides 60")]
    [InlineData("0 8 */2 * *", "begins anew each month")]
    [InlineData("0 8 31 * *", "For the last day of the month, write \"0 8 L * *\".")]
    [InlineData("0 8 25 12 *", "all of those days are closed")]
    [InlineData("0 8 29 2 MON", "It has no start to come for years.")]
    public void A_line_that_may_be_misread_is_noted_with_its_place_and_its_cure(string line, string cure)
    {
        var note = Assert.Single(CollectNotes(line), note => note.Contains(cure, StringComparison.Ordinal));

        Assert.Contains("jobs.yaml:4: ", note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("30 8 * * 1-5")]
    [InlineData("0 30 8 ? * MON-FRI")]
    [InlineData("0 30 8 ? * 1-7")]
    [InlineData("0 */6 * * *")]
    [InlineData("0 8 31 JAN *")]
    [InlineData("0 8 L * ?")]
    [InlineData("@daily")]
    public void A_line_that_means_the_same_everywhere_is_not_noted(string line) => Assert.Empty(CollectNotes(line));

    [Theory]
    [InlineData("0 30 8 ? * 2-6 2027")]
    [InlineData("30 8 ? * MON-FRI *")]
    public void A_line_with_a_year_is_refused_with_the_cure(string line)
    {
        using var folder = CreateFolder(line);

        Assert.Contains("There is no year field", Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Check_and_jobs_and_the_API_show_the_schedule_in_words()
    {
        const string Words = "Tuesday to Sunday at 08:30";
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue.Folder.WithFile("jobs.yaml", "opening: { cron: '30 8 * * 2-7', steps: [ { wait: 1s } ] }");
        await venue.StartAsync();

        var check = await TestVenue.RunCliAsync("check", "--venue", venue.Folder.Path);
        var jobs = await venue.RunCommandAsync("jobs");
        var job = await venue.GetAsync<JobDto>("jobs/opening");

        Assert.Contains($"opening: {Words}", check.Out, StringComparison.Ordinal);
        Assert.Contains(Words, jobs.Out, StringComparison.Ordinal);
        Assert.Equal(Words, job.ScheduleInWords);
        Assert.Equal("30 8 * * 2-7", job.Schedule);
    }

    private static VenueFolder CreateFolder(string line) =>
        new VenueFolder()
            .WithFile("venue.yaml", "timezone: UTC\nclosed: Dec 25")
            .WithFile("jobs.yaml", $"job:\n  cron:\n    - '0 3 1 6 *'\n    - '{line}'\n  steps: [ {{ wait: 1s }} ]");

    private static List<string> CollectNotes(string line)
    {
        using var folder = CreateFolder(line);
        return VenueNotes.Collect(folder.ReadVenue(), folder.Path, Now);
    }
}
