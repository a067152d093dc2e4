using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>The schedule page and the pages that a job leads to, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class SchedulePageTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_job_is_paused_and_run_and_its_alert_is_acknowledged_and_silenced()
    {
        await using var venue = ConsoleVenue.Create();
        venue.Folder.WithFile(
            "jobs.yaml",
            """
            tune:
              cron: "0 4 29 2 *"
              select: a
              steps: [ { set: { input: 31 } }, { check: { lamp-hours: [0, 1] } } ]
            """
        );
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/schedule");

        await page.ShowsAsync("[data-job=tune]", "Runs the 29th of February at 04:00");
        await page.Button("Pause").ClickAsync();
        await page.ShowsAsync("[data-job=tune]", "paused");
        await page.Button("Run now").ClickAsync();
        await page.Link("Report").ClickAsync();
        await Expect(page.Locator("tbody tr:first-child td")).ToHaveTextAsync(["a", "input", "RGB 1", "Digital 1"]);

        await page.Link("Alerts").ClickAsync();
        await page.Button("Acknowledge").ClickAsync();
        await page.Button("Silence 1 h").ClickAsync();
        await page.ShowsAsync("main", "acknowledged by console · silenced until");
    }
}
