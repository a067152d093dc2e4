using FleetControl.Contracts;
using FleetControl.Domain.Verification;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>Verifying from a device's page, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class VerifyCardTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task The_report_is_shown_and_the_conversation_is_downloaded_as_unconfirmed()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/devices/unit");

        await page.Button("Verify").ClickAsync();
        await page.ShowsAsync("[data-query=power]", "understood");
        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("#verify a[download]").ClickAsync());

        var saved = ConversationFile.Read(await File.ReadAllTextAsync(await download.PathAsync()));
        Assert.Equal(ConversationSource.Unconfirmed, saved.Source);
    }
}
