using System.Text;
using Microsoft.Playwright;

namespace FleetControl.Tests.Web.ConsoleUi.Pages;

/// <summary>Importing, scanning for and editing devices, in a real browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class DeviceSetupTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task Devices_are_imported_found_added_edited_replaced_and_removed()
    {
        await using var venue = new TestVenue()
            .AddDevice("first", Models.PjLink)
            .AddDevice("imported", Models.PjLink, password: "hunter2")
            .AddDevice("found", Models.PjLink, "power=on serial-number=BBB222");
        var lines = venue.Folder.ReadVenue().Fleet.Devices.Select(device => device.Link.Line).ToList();
        venue.Folder.WithFile("devices.csv", $"id,model,link\nfirst,pjlink,{lines[0]}\n");
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/setup/devices");

        await page.Link("Import a spreadsheet").ClickAsync();
        var sheet = $"""
            Projector name,Make,IP Address,Where,Asset tag
            <b>Dôme</b>,Acme,{lines[1]},Main Hall,7
            Bad,,127.0.0.999,,
            Spare,Acme,,Store,9
            """;
        var file = new FilePayload
        {
            Name = "kit.csv",
            MimeType = "text/csv",
            Buffer = Encoding.UTF8.GetBytes(sheet),
        };
        await page.GetByLabel("Spreadsheet").SetInputFilesAsync(file);
        await page.ShowsAsync("#left-out", "Where, Asset tag");
        await page.GetByLabel("Where").SelectOptionAsync("groups");
        await page.ShowsAsync("[data-row='2']", "Main Hall");
        await Assertions.Expect(page.Button("Import")).ToBeDisabledAsync();
        await page.GetByLabel("Take row 3").UncheckAsync();
        await page.Button("Import").ClickAsync();
        await page.ShowsAsync("[data-device=b-dome-b]", "password");

        await page.Link("Edit <b>Dôme</b>").ClickAsync();
        await page.GetByLabel("Password", new() { Exact = true }).FillAsync("hunter2");
        await page.Button("Save").ClickAsync();
        await page.ShowsAsync("[data-device=b-dome-b] .badge", "answers");

        await venue.WaitForDeviceAsync("b-dome-b", device => device.Observed.ContainsKey("serial-number"));

        await page.Link("Scan a range").ClickAsync();
        await page.GetByLabel("Range").FillAsync("127.0.0.1");
        await page.GetByLabel("Ports").FillAsync(lines[2].Split(':')[1]);
        await page.Button("Scan").ClickAsync();
        await page.GetByLabel("Name").FillAsync("Spare");
        await page.Button("Add 1 device").ClickAsync();
        await page.ShowsAsync("[data-device=spare] .badge", "answers");
        Assert.Empty(venue.GetWrites("found"));

        await page.Link("Add a device").ClickAsync();
        await page.GetByLabel("Name").FillAsync("By hand");
        await page.GetByLabel("IP address or serial port").FillAsync("127.0.0.999");
        await page.ShowsAsync(".problems", "not a host name");
        await page.GetByLabel("IP address or serial port").FillAsync(lines[0]);
        await page.ShowsAsync(".problems", "same link as first");
        await page.Link("Cancel").ClickAsync();

        await page.Link("Edit <b>Dôme</b>").ClickAsync();
        await page.Button("Replace by a spare").ClickAsync();
        await page.GetByLabel("Spare").SelectOptionAsync("spare");
        await page.Button("Replace").ClickAsync();
        await page.ShowsAsync("[data-device=b-dome-b]", lines[2]);
        await page.Button("Accept this unit").ClickAsync();
        await Assertions.Expect(page.Button("Accept this unit")).ToBeHiddenAsync();

        await page.Link("Edit first").ClickAsync();
        await page.Button("Remove").ClickAsync();
        await page.Button("Yes, remove").ClickAsync();
        await page.ShowsAsync(".device-summary", "1 of 1 device answering");
        var device = Assert.Single(venue.Folder.ReadVenue().Fleet.Devices);
        Assert.Equal("<b>Dôme</b>", device.Name);
        Assert.Equal(["Main Hall"], device.Rooms.AsEnumerable());
        Assert.Null(device.Password);
    }
}
