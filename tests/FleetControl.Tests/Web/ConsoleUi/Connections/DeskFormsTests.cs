using FleetControl.Domain.Venues;
using FleetControl.Tests.ShowControl;
using Microsoft.Playwright;
using static FleetControl.Tests.ShowControl.Dmx.DmxPackets;
using static FleetControl.Tests.ShowControl.Osc.OscPackets;

namespace FleetControl.Tests.Web.ConsoleUi.Connections;

[Collection(nameof(SharedBrowser))]
public sealed class DeskFormsTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task A_lighting_desk_and_OSC_are_set_up_and_tested()
    {
        using var desk = new LoopbackPeer();
        using var companion = new LoopbackPeer();
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/setup/connections");

        await page.Field("Take cues from a lighting desk").CheckAsync();
        await page.ShowsAsync("#dmx .problems", "give the address of each desk");
        await page.Field("Protocol").SelectOptionAsync("artnet");
        await Assertions.Expect(FieldIn("#dmx", "Port")).ToHaveValueAsync("6454");
        await ListenOnLoopbackAsync("#dmx", desk);
        await page.Button("Add a cue").ClickAsync();
        await FieldIn("#dmx", "Scene").SelectOptionAsync("show");
        await page.Button("Add a cue").ClickAsync();
        await FieldIn("#dmx", "Does").Nth(1).SelectOptionAsync("follow");
        await page.Button("Save the lighting desk").ClickAsync();
        await page.ShowsAsync("#dmx", "no desk sends Art-Net universe 1");
        await page.ShowsAsync("#dmx .actions", "Saved");
        desk.Send(ArtDmx(1, [0, 255]), ArtDmx(2, [255, 0]));
        await page.ShowsAsync("#dmx", "channel 2 fell: set all shutter=closed");

        await page.Field("Take cues over OSC").CheckAsync();
        await ListenOnLoopbackAsync("#osc", companion);
        await page.Field("Send answers to").FillAsync($"{companion.Endpoint}");
        await page.Button("Save OSC").ClickAsync();
        await page.ShowsAsync("#osc", $"answers are sent to {companion.Endpoint}");
        companion.Send(Message("/fleet/scene/blackout"));
        await page.ShowsAsync("#osc", "recall blackout, from 127.0.0.2");

        await page.SaveScreenshotAsync("desk-and-osc");
        await page.AssertAccessibleAsync();
        Assert.Equal(new DmxCue.RecallScene(1, "show"), venue.Folder.ReadVenue().Dmx!.Cues[0]);

        ILocator FieldIn(string form, string label) => page.Locator(form).GetByLabel(label, new() { Exact = true });

        async Task ListenOnLoopbackAsync(string form, LoopbackPeer peer)
        {
            await FieldIn(form, "Listen on").SelectOptionAsync("127.0.0.1");
            await FieldIn(form, "Port").FillAsync($"{peer.Server.Port}");
        }
    }
}
