using System.Net;
using FleetControl.Actors.View;
using FleetControl.Application.Backups;
using FleetControl.Application.Calendars;
using FleetControl.Application.Connections;
using FleetControl.Contracts;
using FleetControl.Domain.Health;
using FleetControl.Domain.Scheduling;
using FleetControl.Venues;
using Microsoft.Extensions.Time.Testing;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A running server that follows a calendar, and offers its own.</summary>
public sealed class CalendarTests
{
    private const string Daily = "SUMMARY:Concert|DTSTART:20270105T090000Z|DURATION:PT1H|RRULE:FREQ=DAILY";
    private const string Label = "calendar hall";

    private static readonly DateTimeOffset Begin = new(2027, 1, 5, 8, 0, 0, TimeSpan.Zero);

    private readonly FakeTimeProvider _clock = new(Begin);

    [Fact]
    public async Task A_feed_that_is_down_raises_an_alert_and_its_copy_starts_each_job_once_across_restarts()
    {
        await using var feed = new FeedServer(Ics.Of(Daily));
        await using var venue = await CreateVenue(feed).StartAsync();
        await WaitForNextStartAsync(venue, Begin.AddMinutes(30));

        _clock.Advance(TimeSpan.FromMinutes(30));
        await WaitForRunsAsync(venue, count: 1);
        feed.Text = null;
        await RestartAsync(venue, downtime: TimeSpan.FromMinutes(1));
        await RestartAsync(venue, downtime: TimeSpan.FromDays(1));
        await WaitForRunsAsync(venue, count: 2);
        await Eventually.True(async () =>
        {
            _clock.Advance(TimeSpan.FromSeconds(30));
            return await venue.GetAlertsAsync() is [_];
        });

        var alert = Assert.Single(await venue.GetAlertsAsync());
        Assert.Equal(AlertKind.Venue, alert.Kind);
        Assert.StartsWith(
            "The calendar hall cannot be read, so its last good copy",
            alert.Message,
            StringComparison.Ordinal
        );
        Assert.Equal(["OAS", "OAS"], venue.GetWrites("unit"));
        Assert.All(await venue.GetAsync<List<JobRunDto>>("job-runs"), run => Assert.Equal(Label, run.By));

        feed.Text = Ics.Of(Daily);
        await Eventually.True(async () =>
        {
            _clock.Advance(TimeSpan.FromSeconds(30));
            return await venue.GetAlertsAsync() is [];
        });
        await venue.StopAsync();

        // The nightly backup holds the venue's files whole, as it does passwords.
        Disk.DeleteFolderIfPresent(venue.Folder["data/backups"]);
        Assert.Contains("answers with the error 503", venue.ReadDataFolder(), StringComparison.Ordinal);
        Assert.DoesNotContain(FeedServer.Token, venue.ReadDataFolder(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_change_of_the_feed_reaches_the_scheduler_and_a_bad_feed_or_a_passed_start_does_nothing()
    {
        await using var feed = new FeedServer(Ics.Of(Daily));
        await using var venue = await CreateVenue(feed).StartAsync();
        await WaitForNextStartAsync(venue, Begin.AddMinutes(30));

        feed.Text = Ics.Of("SUMMARY:Early|DTSTART:20270105T082500Z", "SUMMARY:Late|DTSTART:20270105T084000Z");
        await venue.GetService<CalendarFollower>().ReadNowAsync();
        await WaitForNextStartAsync(venue, Begin.AddMinutes(10));
        feed.Text = "<html>Sign in</html>";
        await venue.GetService<CalendarFollower>().ReadNowAsync();
        venue.ReplaceInFile("venue.yaml", "Test", "Renamed");
        await Eventually.True(() => venue.Server.Venue.Name == "Renamed");

        var status = venue.GetService<ConnectionBoard>()[Label];
        Assert.False(status.IsWorking);
        Assert.StartsWith("'Early' was added or moved too late", status.LastIgnored!.Text, StringComparison.Ordinal);
        Assert.Equal("Late", Assert.Single(await venue.GetAsync<List<StartDto>>("agenda")).Event);
        Assert.Empty(await venue.GetAsync<List<JobRunDto>>("job-runs"));
    }

    [Fact]
    public async Task The_schedule_is_a_feed_that_takes_a_token_in_its_address_as_no_other_route_does()
    {
        await using var feed = new FeedServer(Ics.Of(Daily, "SUMMARY:Works|DTSTART;VALUE=DATE:20270106"));
        await using var venue = CreateVenue(feed, requiresTokens: true);
        var token = await venue.CreateTokenAsync("viewer");
        await venue.StartAsync();
        await WaitForNextStartAsync(venue, Begin.AddMinutes(30));

        var entries = Ics.Read(await venue.Http.GetStringAsync($"api/v1/agenda.ics?days=3&token={token}"));

        Assert.Equal(["tune: Concert", "Closed: Works", "tune: Concert"], entries.Select(entry => entry.Title));
        Assert.Equal(Begin.AddMinutes(30), entries[0].Start);
        foreach (var path in new[] { "agenda.ics", "agenda.ics?token=wrong", $"agenda?token={token}" })
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await venue.Http.GetAsync($"api/v1/{path}")).StatusCode);
        }

        await venue.StopAsync();
        Assert.DoesNotContain(token, venue.ReadDataFolder(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_agenda_command_reads_the_calendars_and_names_one_that_it_cannot()
    {
        await using var feed = new FeedServer(Ics.Of(Daily));
        await using var venue = CreateVenue(feed);
        string[] command = ["agenda", "--venue", venue.Folder.Path, "--from", "2027-03-01"];

        var listed = await TestVenue.RunCliAsync(command);
        feed.Text = null;
        var failed = await TestVenue.RunCliAsync(command);

        Assert.Matches("2027-03-01 08:30.*tune, for Concert", listed.Out);
        Assert.StartsWith("The calendar hall cannot be read", failed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_rehearsal_asks_no_calendar()
    {
        await using var feed = new FeedServer(Ics.Of(Daily));
        await using var venue = CreateVenue(feed);
        venue.Folder.WithFile(VenueFiles.RehearsalMarker, "");

        await venue.StartAsync();
        await venue.GetService<CalendarFollower>().ReadNowAsync();

        Assert.Null(feed.LastLogin);
        Assert.Equal("A rehearsal reads no calendars.", venue.GetService<ConnectionBoard>()[Label].State);
    }

    private static Task WaitForNextStartAsync(TestVenue venue, DateTimeOffset start) =>
        Eventually.True(() => venue.GetService<FleetView>().FindJob("tune")?.State.ExpectedStart == start);

    private static Task WaitForRunsAsync(TestVenue venue, int count) =>
        Eventually.True(async () =>
        {
            var runs = await venue.GetAsync<List<JobRunDto>>("job-runs");
            return runs.Count(run => run.State == JobState.Done) == count;
        });

    private TestVenue CreateVenue(FeedServer feed, bool requiresTokens = false)
    {
        var venue = new TestVenue { ServerClock = _clock, RequiresTokens = requiresTokens }.AddDevice(
            "unit",
            Models.F300
        );
        venue.Folder.WithFile(
            "jobs.yaml",
            "tune: { events: { calendar: hall, before: 30m }, late: 1h, select: all, steps: [ { do: auto-setup } ] }"
        );
        var calendars = $"calendars: {{ hall: {{ url: \"{feed.Url}\", closed: true }} }}";
        return venue.ReplaceInFile("venue.yaml", "poll:", $"{calendars}\npoll:");
    }

    private async Task RestartAsync(TestVenue venue, TimeSpan downtime)
    {
        await venue.StopAsync();
        _clock.Advance(downtime);
        await venue.StartAsync();
    }
}
