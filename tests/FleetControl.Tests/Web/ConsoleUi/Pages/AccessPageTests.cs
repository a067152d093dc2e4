using FleetControl.Contracts;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>From the access page to a tablet at the front desk, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class AccessPageTests(Browser browser)
{
    private const int TabletWidth = 820;

    [NeedsFact("chromium")]
    public async Task A_tablet_is_let_in_signs_in_by_QR_code_recalls_only_its_scenes_and_is_revoked()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var admin = await browser.OpenAsync($"{venue.Url}/setup/access");
        await admin.GetByLabel("This machine's address").SelectOptionAsync("other");
        await admin.GetByLabel("IP address").FillAsync("127.0.0.2");
        await admin.Button("Let tablets connect").ClickAsync();
        await admin.ShowsAsync("#tablets", "Tablets can connect at http://127.0.0.2:");
        await admin.ShowsAsync("#tablets", "plain HTTP");
        await admin.GetByLabel("Who or what uses it").FillAsync("Front desk");
        await admin.Button("Make the token").ClickAsync();
        await admin.ShowsAsync(".toast", "Choose at least one scene");
        await admin.GetByLabel("show", new() { Exact = true }).CheckAsync();
        await admin.GetByLabel("closed", new() { Exact = true }).CheckAsync();
        await admin.Button("Make the token").ClickAsync();
        var link = await admin.ScanQrCodeAsync();
        var secret = await admin.Locator("#secret").InnerTextAsync();
        await admin.AssertAccessibleAsync();

        // A link on another site is the hardest case for a strict cookie.
        var tablet = await browser.OpenAsync(
            $"data:text/html,<a href='{Uri.EscapeDataString(link)}'>go</a>",
            TabletWidth
        );
        var sent = new List<string>();
        tablet.Request += (_, request) => sent.Add($"{request.Url} {request.Headers.GetValueOrDefault("referer")}");
        await tablet.Link("go").ClickAsync();
        await Expect(tablet.Locator(".recall b")).ToHaveTextAsync(["show", "closed"]);
        Assert.EndsWith("/panel", tablet.Url, StringComparison.Ordinal);
        Assert.DoesNotContain(sent, request => request.Contains(secret, StringComparison.Ordinal));

        await tablet.RecallButton("show").ClickAsync();
        await tablet.ShowsAsync("[data-scene=show]", "Done: 4 of 4 devices");
        await venue.PostAsync("hold?select=d&wait=60");
        await tablet.RecallButton("closed").ClickAsync();
        await tablet.Button("Switch off 4 devices").ClickAsync();
        await tablet.ShowsAsync("[data-scene=closed]", "Not complete: 3 of 4 devices");
        await tablet.AssertAccessibleAsync();

        await tablet.EvaluateAsync("Blazor.navigateTo('/devices/a')");
        await venue.PostAsync("scenes/show/recall");
        await tablet.ShowsAsync(".current b", "show");
        await tablet.ShowsAsync("main h1", "Choose a scene");
        await Expect(tablet.Locator("a")).ToHaveCountAsync(0);
        await tablet.GotoAsync(new Uri(new Uri(link), "/setup/access").ToString());
        await tablet.ShowsAsync("[data-scene=closed]", "Not complete");

        await admin.Button("Revoke Front desk").ClickAsync();
        await admin.Button("Revoke for good").ClickAsync();
        await Expect(admin.Locator("#secret")).ToHaveCountAsync(0);
        await Expect(tablet.GetByLabel("Access token")).ToBeVisibleAsync();
        await admin.Button("Stop letting tablets connect").ClickAsync();
        await admin.ShowsAsync("#tablets", "only on this machine");
        var download = await admin.RunAndWaitForDownloadAsync(() => admin.Link("Download a backup").ClickAsync());

        Assert.Matches(@"^backup-Test-[\d-]+\.zip$", download.SuggestedFilename);
        var titles = (await venue.GetAsync<List<RunSummaryDto>>("runs")).ConvertAll(run => run.Title);
        Assert.Contains("make the token Front desk (only for show and closed)", titles);
        Assert.Contains("revoke the token Front desk", titles);
        Assert.Contains("stop letting tablets connect", titles);
    }
}
