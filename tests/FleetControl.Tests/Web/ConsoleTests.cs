using FleetControl.Simulator;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web;

public sealed class ConsoleTests(Browser browser) : IClassFixture<Browser>
{
    private const string Scenes = """
        show: { targets: [ { select: all, set: { input: 32 } } ] }
        blackout: { targets: [ { select: all, set: { shutter: closed } } ] }
        closed: { targets: [ { select: all, set: { power: off } } ] }
        """;

    [NeedsFact("chromium")]
    public async Task The_wall_puts_problems_first_searches_and_acts_on_a_selection_by_keyboard()
    {
        await using var rig = await Venue().StartAsync();
        var page = await browser.OpenAsync(rig.Url);
        await page.ShowsAsync("[data-device=c]", "on");

        await rig.Simulation.BreakAsync("c", Fault.Unplug);
        await page.ShowsAsync(".tile >> nth=0", "refuses the connection");
        await page.GetByLabel("Search devices").FillAsync("stage");
        await Expect(page.Locator(".tile")).ToHaveCountAsync(2);
        await page.Button("Select stage").PressAsync("Enter");
        await page.Button("Black out").PressAsync("Enter");

        await page.ShowsAsync("[data-device=b]", "shuttered");
        await page.ShowsAsync(".toast", "2 of 2 there");
        Assert.Equal(("closed", "open"), (rig["a"].Get("shutter"), rig["d"].Get("shutter")));
        await Expect(page.Button("Unplug")).ToHaveCountAsync(0);
        await page.GetByLabel("Search devices").FillAsync("dome");
        await page.ShowsAsync(".selection", "2 of them not shown");
    }

    [NeedsFact("chromium")]
    public async Task Selecting_a_group_takes_its_troubled_members_too_and_each_that_fell_short_can_be_listed()
    {
        var ids = Enumerable.Range(0, 10).Select(number => $"p{number}").ToList();
        await using var rig = new TestVenue()
            .Add("hot", Models.PjLink, "power=on diagnosis=002000", "Stage")
            .Add("fine", Models.PjLink, groups: "stage");
        ids.ForEach(id => rig.Add(id, Models.PjLink, "power=off", "stage"));
        var page = await browser.OpenAsync((await rig.StartAsync()).Url);
        await page.ShowsAsync(".wide", "hot");

        await page.Button("Select stage").ClickAsync();
        await page.Button("Black out").ClickAsync();
        await page.ShowsAsync(".toast", "2 of 12 there");
        Assert.Equal("closed", rig["hot"].Get("shutter"));

        await page.GetByRole(AriaRole.Link, new() { Name = "Details" }).ClickAsync();
        await page.GetByText("and 2 more").ClickAsync();
        await Expect(page.Locator("main .ids a:visible")).ToHaveTextAsync(ids);
    }

    [NeedsFact("chromium")]
    public async Task While_storage_fails_the_console_does_not_say_live_or_that_all_is_well()
    {
        await using var rig = await Venue().StartAsync();
        var page = await browser.OpenAsync($"{rig.Url}/alerts");
        await page.ShowsAsync("main", "All is well");

        await using (var connection = await rig.Server.Services.GetRequiredService<Database>().OpenAsync())
        await using (await connection.BeginTransactionAsync())
        {
            await page.ShowsAsync("#doubt", "Storage takes no writes");
            await page.ShowsAsync("main", "No alert can be raised");
            await Expect(page.Locator(".live")).ToHaveCountAsync(0);
        }

        await page.ShowsAsync("main", "All is well");
    }

    [NeedsFact("chromium")]
    public async Task A_scene_is_previewed_recalled_followed_and_captured()
    {
        await using var rig = Venue();
        await rig.Simulation.BreakAsync("c", Fault.Unplug);
        var page = await browser.OpenAsync($"{(await rig.StartAsync()).Url}/scenes");

        await page.Button("Preview show").ClickAsync();
        await page.ShowsAsync("#preview", "set input to 32");
        Assert.Empty(rig.Writes("a"));
        await page.Button("Recall show").ClickAsync();
        await page.ShowsAsync("#latest", "refuses the connection");
        await page.ShowsAsync("[data-scene=show]", "current, 3 of 4 match");
        await rig.Simulation.MendAsync("c");
        await page.ShowsAsync("[data-scene=show]", "the room matches");
        await page.Button("Check show").ClickAsync();
        await page.ShowsAsync("#preflight", "show was ready when checked on");

        await page.GetByLabel("Name of the new scene").FillAsync("matinee");
        await page.Button("Capture").ClickAsync();
        await page.ShowsAsync("[data-scene=matinee]", "4 devices");
        await page.GetByRole(AriaRole.Link, new() { Name = "Activity" }).ClickAsync();
        await page.ShowsAsync("main", "by console");
    }

    [NeedsFact("chromium")]
    public async Task Powering_off_many_asks_once_and_a_blackout_never()
    {
        await using var rig = await Venue().StartAsync();
        var page = await browser.OpenAsync($"{rig.Url}/scenes");

        await page.Button("Recall closed").ClickAsync();
        await Expect(page.Button("Leave them on")).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Escape");
        await page.Button("Recall blackout").ClickAsync();
        await page.ShowsAsync("[data-scene=blackout]", "the room matches");
        Assert.Equal(["%1AVMT 31"], rig.Writes("a"));

        await page.Button("Recall closed").ClickAsync();
        await page.Button("Switch off 4 devices").ClickAsync();
        await page.ShowsAsync("[data-scene=closed]", "the room matches");
    }

    [NeedsFact("chromium")]
    public async Task A_device_is_set_held_and_traced_and_its_controls_say_why_they_are_grey()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();
        var page = await browser.OpenAsync($"{rig.Url}/devices/unit");

        await page.GetByLabel("New keystone").FillAsync("-126");
        await page.Keyboard.PressAsync("Enter");
        await page.ShowsAsync("[data-setting=keystone]", "applied");
        await page.Locator("[data-setting=freeze]")
            .GetByRole(AriaRole.Button, new() { Name = "on", Exact = true })
            .ClickAsync();
        await page.ShowsAsync("[data-setting=keystone]", "not possible while freeze is on");
        await Expect(page.GetByLabel("New keystone")).ToBeDisabledAsync();
        await page.Button("Hold").ClickAsync();

        await page.ShowsAsync(".heading:not(.facts)", "held");
        await page.ShowsAsync(".trace", "<STX>ADZZ;QPW<ETX>");
        await page.ShowsAsync(".log", "set unit keystone=-126: applied");
        Assert.Equal(["OKS:001", "OFZ:1"], rig.Writes("unit"));
    }

    [NeedsFact("chromium")]
    public async Task A_job_is_paused_and_run_and_its_alert_is_acknowledged_and_silenced()
    {
        await using var rig = Venue();
        rig.Folder.With(
            "jobs.yaml",
            """tune: { cron: "0 4 29 2 *", select: a, steps: [ { set: { input: 31 } }, { check: { lamp-hours: [0, 1] } } ] }"""
        );
        var page = await browser.OpenAsync($"{(await rig.StartAsync()).Url}/schedule");

        await page.Button("Pause").ClickAsync();
        await page.ShowsAsync("[data-job=tune]", "paused");
        await page.Button("Run now").ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Report" }).ClickAsync();
        await page.ShowsAsync("tbody tr >> nth=0", "ainput1131");

        await page.GetByRole(AriaRole.Link, new() { Name = "Alerts" }).ClickAsync();
        await page.Button("Acknowledge").ClickAsync();
        await page.Button("Silence 1 h").ClickAsync();
        await page.ShowsAsync("main", "acknowledged by console · silenced until");
    }

    [NeedsFact("chromium")]
    public async Task A_lost_connection_covers_the_page_and_it_recovers_after_a_restart()
    {
        await using var rig = await Venue().StartProcessAsync();
        var page = await browser.OpenAsync(rig.Url);
        await page.ShowsAsync("[data-device=a]", "on");

        await rig.StopAsync();
        await Expect(page.GetByText("Connection lost", new() { Exact = true })).ToBeVisibleAsync();
        rig["a"].Set("power", "off");
        await rig.StartProcessAsync(rig.Url);

        await page.ShowsAsync("[data-device=a]", "off");
        await Expect(page.Locator("#lost")).ToBeHiddenAsync();
    }

    [NeedsFact("chromium")]
    public async Task Names_stay_text_nothing_comes_from_elsewhere_and_every_page_fits_a_phone()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        await using var rig = await new TestVenue()
            .Add("unit", Models.PjLink, groups: Name)
            .Edit("devices.csv", "groups", "name")
            .StartAsync();
        rig["unit"].Set("diagnosis", "200000");
        await rig.SetAsync("unit", "input=32");
        var page = await browser.OpenAsync(rig.Url, width: 360);
        var requests = new List<string>();
        page.Request += (_, request) => requests.Add(request.Url);
        await page.ShowsAsync(".tile", Name);

        foreach (
            var path in (string[])
                ["", "scenes", "schedule", "alerts", "activity", "activity/1", "devices/unit", "devices/nobody"]
        )
        {
            await page.GotoAsync($"{rig.Url}/{path}");
            await page.Locator("main h1").WaitForAsync();
            Assert.Equal(
                (path, 360, 0),
                (
                    path,
                    await page.EvaluateAsync<int>("document.documentElement.scrollWidth"),
                    await page.Locator("main img").CountAsync()
                )
            );
        }

        Assert.All(requests, url => Assert.StartsWith(rig.Url, url, StringComparison.Ordinal));
    }

    [NeedsFact("chromium")]
    public async Task A_viewer_signs_in_cannot_change_anything_sees_a_bad_edit_and_is_put_out_when_revoked()
    {
        await using var rig = new TestVenue { RequiresTokens = true }.Add("a", Models.PjLink);
        var token = await rig.TokenAsync("viewer");
        var page = await browser.OpenAsync($"{(await rig.StartAsync()).Url}/devices/a");

        await page.GetByLabel("Access token").FillAsync(token);
        await page.Button("Sign in").ClickAsync();
        await page.Button("Select No group").ClickAsync();
        await page.Button("Black out").ClickAsync();
        await page.ShowsAsync(".toast", "to look only");
        rig.Edit("venue.yaml", "poll:", "pol:");
        await page.ShowsAsync("#venue-problems", "venue.yaml:3: 'pol' is not a key");
        await TestVenue.RunCliAsync("token", "revoke", "the-viewer", "--data", rig.Folder["data"]);

        await Expect(page.GetByLabel("Access token")).ToBeVisibleAsync();
        Assert.Empty(rig.Writes("a"));
    }

    private static TestVenue Venue()
    {
        var rig = new TestVenue()
            .Add("a", Models.PjLink, groups: "stage")
            .Add("b", Models.PjLink, groups: "stage")
            .Add("c", Models.PjLink, groups: "dome")
            .Add("d", Models.PjLink);
        rig.Folder.With("scenes.yaml", Scenes);
        return rig;
    }
}
