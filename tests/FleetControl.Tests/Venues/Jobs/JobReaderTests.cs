namespace FleetControl.Tests.Venues.Jobs;

/// <summary>What is accepted and refused in jobs.yaml.</summary>
public sealed class JobReaderTests
{
    [Fact]
    public void The_problems_of_a_job_are_reported_in_a_fixed_order_whatever_the_order_of_its_keys()
    {
        using var folder = new VenueFolder().WithFile(
            "jobs.yaml",
            """
            open:
              select: all
              batch: 0
              steps: [ { wait: long } ]
              late: soon
              at: tomorrow
              cron: 61 8 * * *
              closed: someday
            """
        );

        Assert.Collection(
            folder.ReadProblems(),
            StartsWith("jobs.yaml:8: 'someday' is not a closed day."),
            StartsWith("jobs.yaml:7: The cron line '61 8 * * *' has '61' as its minute"),
            StartsWith("jobs.yaml:6: 'tomorrow' is not a date and time."),
            StartsWith("jobs.yaml:5: late cannot be 'soon'."),
            StartsWith("jobs.yaml:4: wait cannot be 'long'."),
            StartsWith("jobs.yaml:3: batch cannot be '0'.")
        );
    }

    [Fact]
    public void A_range_of_dates_must_begin_with_the_earlier_day()
    {
        using var folder = new VenueFolder().WithFile(
            "jobs.yaml",
            "open: { closed: 2027-08-15..2027-08-02, steps: [ { wait: 1s } ] }"
        );

        Assert.Contains("is not a closed day", Assert.Single(folder.ReadProblems()), StringComparison.Ordinal);
    }

    private static Action<string> StartsWith(string expected) =>
        problem => Assert.StartsWith(expected, problem, StringComparison.Ordinal);
}
