using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>Choosing what a capture takes, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class CaptureFormTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_capture_takes_the_look_unless_other_settings_are_chosen_and_says_what_it_took()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/scenes");

        await page.GetByLabel("Name of the new scene").FillAsync("matinee");
        await page.Button("Capture").ClickAsync();
        await page.ShowsAsync(".result", "Saved 1 device as matinee. Taken: power, input");
        await Expect(page.Locator(".result")).Not.ToContainTextAsync("keystone");

        await page.GetByLabel("Single settings").CheckAsync();
        await page.GetByLabel("Name of the new scene").FillAsync("straight");
        await page.Button("Capture").ClickAsync();
        await page.ShowsAsync(".toast", "No setting is ticked");
        await page.GetByLabel("keystone", new() { Exact = true }).CheckAsync();
        await page.Button("Capture").ClickAsync();
        await page.ShowsAsync(".result", "as straight. Taken: keystone.");
    }
}
