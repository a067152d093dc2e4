using FleetControl.Simulator;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>The scenes page, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class ScenesPageTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_scene_is_previewed_recalled_followed_and_captured()
    {
        await using var venue = ConsoleVenue.Create();
        await venue.Simulation.InjectFaultAsync("c", Fault.Unplug);
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/scenes");

        await page.Button("Preview show").ClickAsync();
        await page.ShowsAsync("#preview", "set input to Digital 2");
        Assert.Empty(venue.GetWrites("a"));
        await page.RecallButton("show").ClickAsync();
        await page.ShowsAsync("#latest", "refuses the connection");
        await page.ShowsAsync("[data-scene=show]", "current, 3 of 4 match");
        await venue.Simulation.ClearFaultsAsync("c");
        await page.ShowsAsync("[data-scene=show]", "the room matches");
        await page.Button("Check before doors: show").ClickAsync();
        await page.ShowsAsync("#preflight", "show was ready when checked on");

        await page.GetByLabel("Name of the new scene").FillAsync("matinee");
        await page.Button("Capture").ClickAsync();
        await page.ShowsAsync("[data-scene=matinee]", "4 devices");
        await page.Link("Activity").ClickAsync();
        await page.ShowsAsync("main", "by console");
    }

    [NeedsFact("chromium")]
    public async Task Powering_off_many_asks_once_and_a_blackout_never()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/scenes");

        await page.RecallButton("closed").ClickAsync();
        await Expect(page.Button("Leave them on")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Escape");
        await page.RecallButton("blackout").ClickAsync();
        await page.ShowsAsync("[data-scene=blackout]", "the room matches");
        Assert.Equal(["%1AVMT 31"], venue.GetWrites("a"));

        await page.RecallButton("closed").ClickAsync();
        await page.Button("Switch off 4 devices").ClickAsync();
        await page.ShowsAsync("[data-scene=closed]", "the room matches");
    }
}
