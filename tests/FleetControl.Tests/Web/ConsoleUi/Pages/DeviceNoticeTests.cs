using FleetControl.Simulator;
using static Microsoft.Playwright.Assertions;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>What a device's page says of holds, other units, set-aside values and ranges, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class DeviceNoticeTests(Browser browser)
{
    /// <summary>Gives the placeholders that are wider than the room in their fields.</summary>
    private const string FindClippedHints = """
        () => [...document.querySelectorAll('input[type=number]')].filter(input => {
          const arrowsWidth = 18;
          const field = getComputedStyle(input);
          const pen = document.createElement('canvas').getContext('2d');
          pen.font = `${getComputedStyle(input, '::placeholder').fontSize} ${field.fontFamily}`;
          const room = input.clientWidth - parseFloat(field.paddingLeft) - parseFloat(field.paddingRight);
          return pen.measureText(input.placeholder).width > room - arrowsWidth;
        }).map(input => input.placeholder)
        """;

    [NeedsFact("chromium")]
    public async Task A_hold_shows_who_why_and_until_when_and_its_reason_stays_text()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/devices/a");

        await page.GetByLabel("Reason for the hold").FillAsync("<i>new lamp</i>");
        await page.GetByLabel("End of the hold").SelectOptionAsync("1d");
        await page.Button("Hold").ClickAsync();

        await page.ShowsAsync("#hold", "held by console until");
        await page.ShowsAsync("#hold", ": <i>new lamp</i>");
        await page.Button("Release").ClickAsync();
        await Expect(page.Locator("#hold")).ToHaveCountAsync(0);
    }

    [NeedsFact("chromium")]
    public async Task A_reading_that_is_not_understood_is_shown_as_unknown()
    {
        await using var venue = new TestVenue().AddDevice("unit", Models.PjLink);
        venue["unit"].InjectFault(Fault.OddAnswers);
        await venue.StartAsync();

        var page = await browser.OpenAsync($"{venue.Url}/devices/unit");

        await page.ShowsAsync("dl", "unknown: the answer is not understood");
    }

    [NeedsFact("chromium")]
    public async Task Another_unit_is_named_by_its_serial_number()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.Rq35k).StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/devices/unit");
        await page.ShowsAsync("dl", "SW0101234");

        venue["unit"].SetPanelValue("serial-number", "SW0109999");
        await page.Button("Read again").ClickAsync();

        await page.ShowsAsync("#identity", "serial number SW0109999, in place of SW0101234");
    }

    [NeedsFact("chromium")]
    public async Task A_value_that_the_new_model_cannot_have_is_listed_and_unset()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();
        await venue.SetAsync("unit", "keystone=5");
        venue.ReplaceInFile("devices.csv", Models.D4000, Models.DigitalView);
        var page = await browser.OpenAsync($"{venue.Url}/devices/unit");
        await page.ShowsAsync("#set-aside", "keystone 5");

        await page.Button("Unset keystone").ClickAsync();

        await Expect(page.Locator("#set-aside")).ToHaveCountAsync(0);
    }

    [NeedsFact("chromium")]
    public async Task No_range_hint_is_clipped_on_a_desktop_or_a_phone()
    {
        const int PhoneWidth = 360;
        const int PhoneHeight = 800;
        string[] models = [Models.D4000, Models.Rq35k, Models.VScale, Models.DigitalView];
        await using var venue = new TestVenue();
        foreach (var model in models)
        {
            venue.AddDevice(model, model, panel: "");
        }

        await venue.StartAsync();
        foreach (var model in models)
        {
            var page = await browser.OpenAsync($"{venue.Url}/devices/{model}");
            await page.Locator("input[type=number]").First.WaitForAsync();
            Assert.Empty(await page.EvaluateAsync<string[]>(FindClippedHints));

            await page.SetViewportSizeAsync(PhoneWidth, PhoneHeight);
            Assert.Empty(await page.EvaluateAsync<string[]>(FindClippedHints));
            await page.CloseAsync();
        }
    }
}
