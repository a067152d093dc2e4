using FleetControl.Tests.ShowControl.Mqtt;
using FleetControl.Tests.Support;

namespace FleetControl.Tests.Web.ConsoleUi.Connections;

[Collection(nameof(SharedBrowser))]
public sealed class MqttFormTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_broker_is_set_up_and_its_password_is_not_shown_again()
    {
        await using var broker = new Mosquitto();
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/setup/connections");

        await page.Field("Connect to an MQTT broker").CheckAsync();
        await page.Field("Broker").FillAsync("http://127.0.0.1");
        await page.ShowsAsync("#mqtt .problems", "This is not the address of a broker");
        await page.Field("Broker").FillAsync(broker.Url);
        await page.Field("Broker's user").FillAsync(Mosquitto.User);
        await page.Field("Broker's password").FillAsync(Mosquitto.Password);
        await page.Button("Save MQTT").ClickAsync();

        await page.ShowsAsync("[data-connection=MQTT]", "Nothing listens there");
        await page.ShowsAsync("#mqtt", "Saved");
        Assert.Equal("(saved, and not shown)", await page.Field("Broker's password").InputValueAsync());
        Assert.Equal(Mosquitto.Password, venue.Server.Venue.Mqtt!.Password!.GetPlainText());
        await page.SaveScreenshotAsync("mqtt");
        await page.AssertAccessibleAsync();
    }
}
