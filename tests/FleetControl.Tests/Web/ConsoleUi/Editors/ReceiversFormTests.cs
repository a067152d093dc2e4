using FleetControl.Domain.Venues;

namespace FleetControl.Tests.Web.ConsoleUi.Editors;

/// <summary>Setting up and testing the alerts, in a browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class ReceiversFormTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task Receivers_are_set_up_and_tested_and_their_addresses_are_not_shown()
    {
        await using var receiver = new ScriptedReceiver();
        receiver.Answer = (request, response) =>
            ScriptedReceiver.Reply(response, request.Method == "GET" ? 200 : 404, $"No <b>{request.Path}");
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/setup/venue");

        await page.Button("Add a webhook").ClickAsync();
        await page.Field("Webhook address").FillAsync($"{receiver.Url}/s3cret-hook");
        await page.Field("Format").SelectOptionAsync("teams");
        await page.Field("Heartbeat address").FillAsync($"{receiver.Url}/s3cret-ping");
        await page.Button("Save the receivers").ClickAsync();
        await page.ShowsAsync("#receivers [role=status]", "Saved");
        await page.Button("Send a test message").ClickAsync();

        await page.ShowsAsync("#messages [role=status]", "404 Not Found: No <b>/***");
        await page.SaveScreenshotAsync("receivers");
        await page.AssertAccessibleAsync();
        Assert.DoesNotContain("s3cret", await page.ContentAsync());
        Assert.Equal("127.0.0.1 (saved, and not shown)", await page.Field("Heartbeat address").InputValueAsync());
        var saved = venue.Folder.ReadVenue().Receivers;
        Assert.Equal(WebhookFormat.Teams, Assert.IsType<Receiver.Webhook>(saved[0]).Format);
        Assert.IsType<Receiver.Heartbeat>(saved[1]);
    }
}
