using FleetControl.Domain;
using FleetControl.Simulator;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>Settling a drift, taking a run back and looking up a replay, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class DriftAndUndoTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task One_drifted_setting_is_kept_and_the_rest_of_the_device_is_put_back()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        await venue.SetAsync("a", "input=32 shutter=closed");
        venue["a"].SetPanelValue("input", "31");
        venue["a"].SetPanelValue("shutter", "open");
        var page = await browser.OpenAsync($"{venue.Url}/devices/a");
        await page.ShowsAsync("#drift", "Drifted: input and shutter.");

        await page.ButtonIn("[data-setting=input]", "Keep this").ClickAsync();
        await page.ShowsAsync("#drift", "Drifted: shutter.");
        await page.ButtonIn("#drift", "Put it back").ClickAsync();

        await page.ShowsAsync("[data-setting=shutter]", "applied");
        Assert.Equal("closed", venue["a"].GetPanelValue("shutter"));
        Assert.Equal("31", venue["a"].GetPanelValue("input"));
    }

    [NeedsFact("chromium")]
    public async Task The_wall_keeps_a_selection_and_asks_before_putting_back_switches_off_the_others()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        await venue.SetAsync("all", "power=off");
        foreach (var id in (string[])["a", "b", "c", "d"])
        {
            venue[id].SetPanelValue("power", "on");
        }

        var page = await browser.OpenAsync(venue.Url);
        await page.ShowsAsync("#drift", "4 devices have drifted: power.");
        await page.GetByLabel("Select d", new() { Exact = true }).CheckAsync();
        await page.ButtonIn(".selection", "Keep this").ClickAsync();
        await page.ShowsAsync("#drift", "3 devices have drifted");
        await page.ButtonIn("#drift", "Put it back").ClickAsync();
        await page.Button("Switch off 3 devices").ClickAsync();

        await Expect(page.Button("Off 3")).ToBeVisibleAsync();
        await Expect(page.Locator("#drift")).ToHaveCountAsync(0);
        Assert.Equal("on", venue["d"].GetPanelValue("power"));
    }

    [NeedsFact("chromium")]
    public async Task Undoing_the_last_recall_says_what_was_not_undone()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        await venue.SetAsync("all", "input=11");
        await venue.PostAsync("scenes/show/recall?wait=60");
        await venue.SetAsync("b", "input=31");
        var page = await browser.OpenAsync($"{venue.Url}/scenes");

        await page.ButtonIn("#latest", "Undo").ClickAsync();

        await page.ShowsAsync(".toast", "not undone: input was changed since, by run 3");
        await Expect(page.ButtonIn(".toast", "Undo")).ToHaveCountAsync(0);
        Assert.Equal("11", venue["a"].GetPanelValue("input"));
        Assert.Equal("31", venue["b"].GetPanelValue("input"));
    }

    [NeedsFact("chromium")]
    public async Task An_undo_in_the_toast_asks_before_it_switches_off_many()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        await venue.SetAsync("all", "power=off");
        var page = await browser.OpenAsync(venue.Url);
        foreach (var id in (string[])["a", "b", "c"])
        {
            await page.GetByLabel($"Select {id}", new() { Exact = true }).CheckAsync();
        }

        await page.Button("Power on").ClickAsync();
        await page.ShowsAsync(".toast", "3 of 3 there");
        await page.ButtonIn(".toast", "Undo").ClickAsync();
        await page.Button("Switch off 3 devices").ClickAsync();

        await Expect(page.Button("Off 4")).ToBeVisibleAsync();
    }

    [NeedsFact("chromium")]
    public async Task Undoing_a_job_on_its_page_asks_before_it_switches_off_many()
    {
        await using var venue = ConsoleVenue.Create();
        venue.Folder.WithFile("jobs.yaml", "opening: { select: all, steps: [ { set: { power: on } } ] }");
        await venue.StartAsync();
        await venue.SetAsync("all", "power=off");
        var job = await venue.PostAsync("jobs/opening/run?wait=60");
        var page = await browser.OpenAsync($"{venue.Url}/activity/{job.Id}");

        await page.Button("Undo").ClickAsync();
        await page.Button("Switch off 4 devices").ClickAsync();

        await page.ShowsAsync(".toast", "4 of 4 there");
        Assert.Equal("off", venue["a"].GetPanelValue("power"));
    }

    [NeedsFact("chromium")]
    public async Task A_replay_appears_in_the_open_activity_page_and_is_marked_in_the_history()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        await venue.SetAsync("a", "input=32");
        var page = await browser.OpenAsync($"{venue.Url}/activity");
        await page.ShowsAsync("main", "set a input=32");

        await venue.Simulation.InjectFaultAsync("a", Fault.Unplug);
        await venue.WaitForDeviceAsync("a", device => !device.Online);
        venue["a"].SetPanelValue(Names.Input, "31");
        await venue.Simulation.ClearFaultsAsync("a");

        await page.ShowsAsync(
            "[data-kind=replayed]",
            "input from Digital 1 to Digital 2: it differed when the device came back"
        );
        await page.Locator("[data-kind=replayed] a").ClickAsync();
        await page.ShowsAsync(".log li:has(.replayed)", "input from Digital 1 to Digital 2");
    }
}
