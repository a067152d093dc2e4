using System.Reflection;
using System.Text.RegularExpressions;
using FleetControl.Domain.Planning;
using FleetControl.Web.ConsoleUi;
using Microsoft.AspNetCore.Components;
using Microsoft.Playwright;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>Walks every page that has a route, in a venue with a fault, a hold, drift, a job and a recall.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class EveryPageTests(Browser browser)
{
    /// <summary>The buttons that change nothing but what the page shows.</summary>
    private const string LookingButtons = @"^\s*(Preview|Check before doors|Compare|Close)\b";

    private static IEnumerable<string> Paths =>
        typeof(Routes)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetCustomAttributes<RouteAttribute>())
            .Select(route => FillIn(route.Template))
            .Distinct();

    [NeedsFact("chromium")]
    public async Task No_page_has_an_accessibility_violation()
    {
        await using var venue = await StartBusyVenueAsync();
        var page = await browser.OpenAsync($"{venue.Url}/login");
        await page.AssertAccessibleAsync();
        await page.SignInAsync(await venue.CreateTokenAsync("admin"));
        await page.GetByLabel("Select a", new() { Exact = true }).CheckAsync();
        await page.Button("Open shutter").ClickAsync();
        await page.ShowsAsync(".toast", "1 of 1");
        await page.AssertAccessibleAsync();

        await Assert.AllAsync(Paths, async path =>
        {
            await VisitAsync(page, venue.Url + path);
            await page.AssertAccessibleAsync();
        });
    }

    [NeedsFact("chromium")]
    public async Task A_viewer_sees_no_button_that_looks_live()
    {
        await using var venue = await StartBusyVenueAsync();
        var page = await browser.OpenAsync($"{venue.Url}/login");
        await page.SignInAsync(await venue.CreateTokenAsync("viewer"));

        await Assert.AllAsync(Paths.Concat(["/devices/b", "/devices/c"]), async path =>
        {
            await VisitAsync(page, venue.Url + path);
            var live = page.Locator("main :is(button, [type=checkbox], [type=radio]):enabled:not(.chips *)")
                .Filter(new() { HasNotTextRegex = new(LookingButtons) });
            var markup = await live.EvaluateAllAsync<string[]>("all => all.map(one => one.outerHTML)");
            Assert.True(markup.Length == 0, string.Join('\n', markup));
        });
    }

    private static string FillIn(string template)
    {
        var value = template.Split('/')[1] switch
        {
            "activity" => "1",
            "scenes" => "show",
            "schedule" or "jobs" => "opening",
            _ => "a",
        };
        return Regex.Replace(template, "{.*?}", value);
    }

    private static async Task VisitAsync(IPage page, string url)
    {
        await page.GotoAsync(url);
        await page.Locator("main h1").WaitForAsync();
    }

    private static async Task<TestVenue> StartBusyVenueAsync()
    {
        var venue = new TestVenue { RequiresTokens = true }
            .AddDevice("a", Models.PjLink, groups: "stage")
            .AddDevice("b", Models.PjLink, groups: "stage")
            .AddDevice("c", Models.PjLink, groups: "dome");
        venue.Folder.WithFile(
            "scenes.yaml",
            "show: { description: Doors open, targets: [ { select: all, set: { input: 32 } } ] }"
        );
        venue.Folder.WithFile("jobs.yaml", "opening: { cron: '30 8 * * *', steps: [ { recall: show } ] }");
        venue["b"].SetPanelValue("diagnosis", "200000");
        var token = await venue.CreateTokenAsync("operator");
        await venue.StartAsync();
        venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        await venue.PostAsync("scenes/show/recall?wait=60");
        await venue.PostAsync("hold?select=c&wait=60");
        venue["a"].SetPanelValue("input", "31");
        await venue.WaitForDeviceAsync("a", device => device.Settings["input"].State == SettingState.Drifted);
        return venue;
    }
}
