using FleetControl.Simulator;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>The wall, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class FleetPageTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task The_wall_puts_problems_first_searches_and_acts_on_a_selection_by_keyboard()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync(venue.Url);
        await page.ShowsAsync("[data-device=c]", "on");

        await venue.Simulation.InjectFaultAsync("c", Fault.Unplug);
        await page.ShowsAsync(".tile >> nth=0", "refuses the connection");
        await page.GetByLabel("Search devices").FillAsync("stage");
        await Expect(page.Locator(".tile")).ToHaveCountAsync(2);
        await page.Button("Select stage").PressAsync("Enter");
        await page.Button("Black out").PressAsync("Enter");

        await page.ShowsAsync("[data-device=b]", "shuttered");
        await page.ShowsAsync(".toast", "2 of 2 there");
        Assert.Equal("closed", venue["a"].GetPanelValue("shutter"));
        Assert.Equal("open", venue["d"].GetPanelValue("shutter"));
        await Expect(page.Button("Unplug")).ToHaveCountAsync(0);
        await page.GetByLabel("Search devices").FillAsync("dome");
        await page.ShowsAsync(".selection", "2 of them not shown");
    }

    [NeedsFact("chromium")]
    public async Task Selecting_a_group_takes_its_troubled_members_too_and_each_that_fell_short_can_be_listed()
    {
        var ids = Enumerable.Range(0, 10).Select(number => $"p{number}").ToList();
        await using var venue = new TestVenue()
            .AddDevice("hot", Models.PjLink, "power=on diagnosis=002000", "Stage")
            .AddDevice("fine", Models.PjLink, groups: "stage");
        foreach (var id in ids)
        {
            venue.AddDevice(id, Models.PjLink, "power=off", "stage");
        }

        await venue.StartAsync();
        var page = await browser.OpenAsync(venue.Url);
        await page.ShowsAsync(".wide", "hot");

        await page.Button("Select all 12 in stage").ClickAsync();
        await page.Button("Black out").ClickAsync();
        await page.ShowsAsync(".toast", "2 of 12 there");
        Assert.Equal("closed", venue["hot"].GetPanelValue("shutter"));

        await page.Link("Details").ClickAsync();
        await page.GetByText("and 2 more").ClickAsync();
        await Expect(page.Locator("main .ids a:visible")).ToHaveTextAsync(ids);
    }

    [NeedsFact("chromium")]
    public async Task Each_filter_counts_and_shows_only_its_own_devices()
    {
        await using var venue = ConsoleVenue.Create();
        venue["b"].SetPanelValue("power", "off");
        await venue.Simulation.InjectFaultAsync("c", Fault.Unplug);
        await venue.StartAsync();
        var page = await browser.OpenAsync(venue.Url);

        await Expect(page.Locator(".chips button"))
            .ToHaveTextAsync(["All 4", "Problems 1", "On 2", "Off 1", "Changing 0", "Held 0"]);
        await page.Button("Off 1").ClickAsync();
        await Expect(page.Locator(".tile b")).ToHaveTextAsync(["b"]);

        await page.GetByLabel("Group", new() { Exact = true }).SelectOptionAsync("dome");
        await page.Button("Show all devices").ClickAsync();
        await Expect(page.Locator(".tile b")).ToHaveTextAsync(["c", "a", "b", "d"]);
    }
}
