using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>A device's page, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class DevicePageTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_device_is_set_held_and_traced_and_its_controls_say_why_they_are_grey()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/devices/unit");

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
        Assert.Equal(["OKS:001", "OFZ:1"], venue.GetWrites("unit"));
    }
}
