using FleetControl.Actors.View;
using FleetControl.Simulator;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>The numbers on the wall and beside Alerts agree with what is shown, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class WallCountTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task The_counts_follow_the_search_and_the_group_and_a_group_that_is_removed()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync(venue.Url);

        await page.GetByLabel("Search devices").FillAsync("stage");
        await ExpectFiltersAsync(page, "All 2", "Problems 0", "On 2", "Off 0", "Changing 0", "Held 0");
        await page.GetByLabel("Search devices").FillAsync("");
        await page.GetByLabel("Group", new() { Exact = true }).SelectOptionAsync("dome");
        await ExpectFiltersAsync(page, "All 1", "Problems 0", "On 1", "Off 0", "Changing 0", "Held 0");

        venue.ReplaceInFile("devices.csv", "dome", "foyer");
        await Expect(page.Locator(".tile")).ToHaveCountAsync(4);
    }

    [NeedsFact("chromium")]
    public async Task Each_filter_shows_the_tiles_that_say_its_word()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        await venue.SetAsync("a", "shutter=closed");
        var page = await browser.OpenAsync(venue.Url);
        await page.GetByLabel("Select b", new() { Exact = true }).CheckAsync();
        await page.GetByLabel("Select c", new() { Exact = true }).CheckAsync();
        await page.GetByLabel("Reason for the hold").FillAsync("new lamp");
        await page.Button("Hold").ClickAsync();
        await page.ShowsAsync("[data-device=c]", "held by console: new lamp");
        await venue.Simulation.InjectFaultAsync("c", Fault.Unplug);

        await ExpectFiltersAsync(page, "All 4", "Problems 1", "On 1", "Shuttered 1", "Off 0", "Changing 0", "Held 2");
        await page.Button("On 1").ClickAsync();
        await Expect(page.Locator(".tile .badge")).ToHaveTextAsync(["on"]);
        await page.Button("Shuttered 1").ClickAsync();
        await Expect(page.Locator(".tile .badge")).ToHaveTextAsync(["shuttered"]);
        await page.Button("Held 2").ClickAsync();
        await Expect(page.Locator(".tile b")).ToHaveTextAsync(["c", "b"]);
    }

    [NeedsFact("chromium")]
    public async Task A_device_that_is_back_is_not_counted_or_listed_while_its_alert_is_still_open()
    {
        await using var venue = ConsoleVenue.Create();
        await venue.Simulation.InjectFaultAsync("c", Fault.Unplug);
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/alerts");
        await page.ShowsAsync("nav .count", "1");

        await venue.Simulation.ClearFaultsAsync("c");
        await venue.RunCommandAsync("retry c");

        await page.ShowsAsync("main", "All is well");
        await Expect(page.Locator("nav .count")).ToHaveCountAsync(0);
        Assert.NotEmpty(venue.Server.Services.GetRequiredService<FleetView>().AlertsOf("c"));
    }

    private static Task ExpectFiltersAsync(IPage page, params string[] texts) =>
        Expect(page.Locator(".chips button")).ToHaveTextAsync(texts);
}
