using System.Text.Json;
using FleetControl.Domain.Planning;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>People's words from the command line to the device, and back to the tables and the console.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class PeoplesWordsTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task Inputs_states_and_closed_days_are_shown_by_name_and_the_API_keeps_its_values()
    {
        await using var venue = new TestVenue()
            .AddDevice("a", Models.PjLink, groups: "Théâtre")
            .AddDevice("b", Models.Rq35k, groups: "Théâtre")
            .AddDevice("dark", Models.PjLink, "power=off");
        venue.Folder.WithFile("venue.yaml", "name: Test\nclosed: { day: Jan 1..Dec 31, name: <b>Refit</b> }");
        venue.Folder.WithFile("jobs.yaml", "opening: { time: 8:30am, select: all, steps: [ { set: power on } ] }");
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("a", device => device.Observed.ContainsKey("input-names"));

        var set = await venue.RunCommandAsync("set a,dark input Digital 2");
        var status = await venue.RunCommandAsync("status");
        var agenda = await TestVenue.RunCliAsync("agenda", "--venue", venue.Folder.Path);
        await venue.RunCommandAsync($"report --json --out {venue.Folder["report.json"]}");

        Assert.Matches("dark +switched off", set.Out);
        Assert.Matches("a +ok +on +HDMI 2", status.Out);
        Assert.Contains("Closed: <b>Refit</b>", agenda.Out, StringComparison.Ordinal);
        Assert.Equal(3, JsonElement.Parse(await File.ReadAllTextAsync(venue.Folder["report.json"])).GetArrayLength());
        Assert.Equal("32", (await venue.GetDeviceAsync("a")).Observed["input"].Text);
        Assert.Equal(SettingState.Blocked, (await venue.GetDeviceAsync("dark")).Settings["input"].State);

        var page = await browser.OpenAsync(venue.Url);
        await page.ShowsAsync("[data-device=a]", "input HDMI 2");
        await page.ShowsAsync("[data-device=dark]", "switched off");
        await page.GetByLabel("Search devices").FillAsync("the atre");
        await Expect(page.Locator(".tile")).ToHaveCountAsync(2);
        await page.Button("Select Théâtre").ClickAsync();
        await page.Locator(".selection").GetByLabel("Input").SelectOptionAsync("HDMI 2");
        await page.ShowsAsync(".selection", "Computer 1 (1 of 2)");
        await page.Button("Set input").ClickAsync();
        await page.ShowsAsync("[data-device=b]", "input HDMI 2");
        Assert.Equal("32", venue["a"].GetPanelValue("input"));

        venue["a"].SetPanelValue("input", "31");
        await page.GotoAsync($"{venue.Url}/devices/a");
        await page.Button("Read again").ClickAsync();
        await page.ShowsAsync("[data-setting=input]", "changed at the device to HDMI 1");
        await page.GotoAsync($"{venue.Url}/schedule");
        await page.ShowsAsync(".week", "Closed: <b>Refit</b>");
    }
}
