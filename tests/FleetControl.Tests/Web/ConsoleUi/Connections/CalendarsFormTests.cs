namespace FleetControl.Tests.Web.ConsoleUi.Connections;

/// <summary>Setting up a calendar and a job that follows it, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class CalendarsFormTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_calendar_is_added_and_tested_and_its_events_start_a_job()
    {
        await using var feed = new FeedServer(Ics.Of("SUMMARY:<b>Gala</b>|DTSTART:20200101T190000Z|RRULE:FREQ=DAILY"));
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/setup/connections");

        await page.Button("Add a calendar").ClickAsync();
        await page.Field("Calendar's name").FillAsync("hall");
        await page.Field("Calendar's address").FillAsync(feed.Url);
        await page.Button("Save the calendars").ClickAsync();
        await page.ShowsAsync("#calendars", "19:00: <b>Gala</b>");
        feed.Text = null;
        await page.Button("Read them now").ClickAsync();
        await page.ShowsAsync("#calendars", "Not working: It cannot be read, so its last good copy");
        Assert.DoesNotContain(
            FeedServer.Token,
            await page.Field("Calendar's address").InputValueAsync(),
            StringComparison.Ordinal
        );
        await page.AssertAccessibleAsync();
        await page.SaveScreenshotAsync("calendars");

        await page.Link("Schedule").ClickAsync();
        await page.Link("New job").ClickAsync();
        await page.Field("Name").FillAsync("warm-up");
        await page.Button("Start it by a calendar's events").ClickAsync();
        await page.Field("Only events with").FillAsync("gala");
        await page.ShowsAsync("#next-starts", "18:30 for <b>Gala</b>");
        await page.AssertAccessibleAsync();
        await page.SaveScreenshotAsync("job-events");
        await page.Button("Save").ClickAsync();

        await page.ShowsAsync(".week", "18:30 warm-up for <b>Gala</b>");
        await page.ShowsAsync("main", "The calendar hall cannot be read");
        await page.SaveScreenshotAsync("schedule-events");
    }
}
