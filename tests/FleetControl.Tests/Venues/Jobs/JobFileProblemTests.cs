namespace FleetControl.Tests.Venues.Jobs;

/// <summary>What an operator is told about a job that is written wrongly.</summary>
public sealed class JobFileProblemTests
{
    [Theory]
    [InlineData("cron: '30 25 * * *'", "has '25' as its hour, which is from 0 to 23.")]
    [InlineData("cron: '30 8 * * WEEKDAYS'", "has 'WEEKDAYS' as its day of week")]
    [InlineData("cron: '8:30'", "has 1 field, and needs 5.")]
    [InlineData("cron: '0 8 30 2 *'", "names a day that never comes.")]
    [InlineData("at: 01/02/2027 10:00", "Write it year first")]
    [InlineData("closed: 2027-08-15..2027-08-02", "with the earlier day first")]
    [InlineData("batch: 2", "Add 'select' to the job.")]
    public void A_bad_schedule_is_explained(string schedule, string message) =>
        AssertProblem($"job:\n  {schedule}\n  steps: [ {{ wait: 1s }} ]", "jobs.yaml:2: ", message);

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
        using var folder = new VenueFolder().WithFile("venue.yaml", "timezone: Berlin");

        Assert.Equal(
            "venue.yaml:1: The time zone 'Berlin' is not known. Write it as Region/City. Did you mean 'Europe/Berlin'?",
            Assert.Single(folder.ReadProblems())
        );
    }

    private static void AssertProblem(string jobsYaml, string location, string message)
    {
        using var folder = new VenueFolder().WithFile("jobs.yaml", jobsYaml);
        var problem = Assert.Single(folder.ReadProblems());

        Assert.StartsWith(location, problem, StringComparison.Ordinal);
        Assert.Contains(message, problem, StringComparison.Ordinal);
    }
}
