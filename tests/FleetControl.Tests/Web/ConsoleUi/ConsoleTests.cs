using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>What holds on every page of the console, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class ConsoleTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task While_storage_fails_the_console_does_not_say_live_or_that_all_is_well()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/alerts");
        await page.ShowsAsync("main", "All is well");

        await using (var connection = await venue.Server.Services.GetRequiredService<Database>().OpenAsync())
        await using (await connection.BeginTransactionAsync())
        {
            await page.ShowsAsync("#doubt", "Storage takes no writes");
            await page.ShowsAsync("main", "No alert can be raised");
            await Expect(page.Locator(".live")).ToHaveCountAsync(0);
        }

        await page.ShowsAsync("main", "All is well");
    }

    [NeedsFact("chromium")]
    public async Task A_lost_connection_covers_the_page_and_the_page_recovers_after_a_restart()
    {
        await using var venue = await ConsoleVenue.Create().StartProcessAsync();
        var page = await browser.OpenAsync(venue.Url);
        await page.ShowsAsync("[data-device=a]", "on");

        await venue.StopAsync();
        await Expect(page.GetByText("Connection lost", new() { Exact = true })).ToBeVisibleAsync();
        venue["a"].SetPanelValue("power", "off");
        await venue.StartProcessAsync(venue.Url);

        await page.ShowsAsync("[data-device=a]", "off");
        await Expect(page.Locator("#lost")).ToBeHiddenAsync();
    }

    [NeedsFact("chromium")]
    public async Task Names_stay_text_nothing_comes_from_elsewhere_and_every_page_fits_a_phone()
    {
        const int PhoneWidth = 360;
        const string Name = "<img src=x onerror=alert(1)>";
        await using var venue = await new TestVenue()
            .AddDevice("unit", Models.PjLink, groups: Name)
            .ReplaceInFile("devices.csv", "groups", "name")
            .StartAsync();
        venue["unit"].SetPanelValue("diagnosis", "200000");
        await venue.SetAsync("unit", "input=32");
        var page = await browser.OpenAsync(venue.Url, PhoneWidth);
        var requests = new List<string>();
        page.Request += (_, request) => requests.Add(request.Url);
        await page.ShowsAsync(".tile", Name);

        string[] paths =
        [
            "",
            "scenes",
            "schedule",
            "alerts",
            "activity",
            "activity/1",
            "devices/unit",
            "devices/nobody",
        ];
        await Assert.AllAsync(paths, async path =>
        {
            await page.GotoAsync($"{venue.Url}/{path}");
            await page.Locator("main h1").WaitForAsync();
            Assert.Equal(PhoneWidth, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Equal(0, await page.Locator("main img").CountAsync());
        });

        Assert.NotEmpty(requests);
        Assert.All(requests, url => Assert.StartsWith(venue.Url, url, StringComparison.Ordinal));
    }

    [NeedsFact("chromium")]
    public async Task A_viewer_signs_in_cannot_change_anything_sees_a_bad_edit_and_is_signed_out_when_revoked()
    {
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice("a", Models.PjLink);
        var token = await venue.CreateTokenAsync("viewer");
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/devices/a");

        await page.SignInAsync(token);
        await page.Locator("[data-device=a] a").ClickAsync();
        var blackOut = page.ButtonIn("[data-setting=shutter]", "closed");
        await Expect(blackOut).ToBeDisabledAsync();
        await blackOut.EvaluateAsync("button => button.closest('fieldset').disabled = false");
        await blackOut.ClickAsync();
        await page.ShowsAsync(".toast", "needs the role operator");
        venue.ReplaceInFile("venue.yaml", "poll:", "pol:");
        await page.ShowsAsync("#venue-problems", "venue.yaml:3: 'pol' is not a key");
        await TestVenue.RunCliAsync("token", "revoke", "the-viewer", "--data", venue.Folder["data"]);

        await Expect(page.GetByLabel("Access token")).ToBeVisibleAsync();
        Assert.Empty(venue.GetWrites("a"));
    }
}
