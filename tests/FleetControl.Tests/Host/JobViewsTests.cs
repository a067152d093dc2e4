using FleetControl.Contracts;
using FleetControl.Host;
using FleetControl.Host.Views;

namespace FleetControl.Tests.Host;

/// <summary>The table that 'fleetctl jobs' prints.</summary>
public sealed class JobViewsTests
{
    private static readonly DateTimeOffset Start = new(2027, 3, 27, 8, 30, 0, TimeSpan.FromHours(1));

    private static readonly JobDto Opening = new(
        Name: "opening",
        Description: null,
        Schedule: "daily",
        Paused: false,
        Next: Start,
        Skips: null,
        Run: null,
        Doing: null,
        Last: null
    );

    [Fact]
    public void The_next_start_is_shown_in_the_time_of_the_venue() =>
        Assert.Matches(@"opening +daily +Sat 2027-03-27 08:30 \+01:00 +-", Render(Opening));

    [Fact]
    public void A_paused_job_shows_no_next_start() =>
        Assert.Matches("opening +daily +paused +-", Render(Opening with { Paused = true }));

    [Fact]
    public void A_running_job_says_what_it_is_doing_rather_than_what_it_skips()
    {
        var running = Opening with { Run = "7", Doing = "waiting", Skips = Start };

        Assert.Matches("running +waiting$", Render(running));
    }

    private static string Render(JobDto job)
    {
        var output = new StringWriter();
        new Terminal(TextReader.Null, output, TextWriter.Null).Show(JobViews.List([job]));
        return output.ToString().TrimEnd();
    }
}
