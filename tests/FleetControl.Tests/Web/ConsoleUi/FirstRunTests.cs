using ClosedXML.Excel;
using FleetControl.Tests.Support;
using Microsoft.Playwright;

namespace FleetControl.Tests.Web.ConsoleUi;

/// <summary>The path of docs/getting-started.md, with the real program and nothing but a browser.</summary>
[Collection(nameof(SharedBrowser))]
public sealed class FirstRunTests(Browser browser)
{
    private const int DesktopWidth = 1280;
    private const int TabletWidth = 820;

    [NeedsFact("chromium")]
    public Task From_a_spreadsheet_to_a_tablet_at_a_desktop() => SetUpAsync(DesktopWidth);

    [NeedsFact("chromium")]
    public Task From_a_spreadsheet_to_a_tablet_on_a_small_screen() => SetUpAsync(TabletWidth);

    [Fact]
    public async Task Serving_a_missing_folder_fails_and_names_the_command_that_makes_one()
    {
        using var folder = new VenueFolder();

        var result = await TestVenue.RunCliAsync("serve", "--venue", folder["missing"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("fleetctl setup", result.Error);
        Assert.False(Directory.Exists(folder["missing"]));
    }

    private static void WriteSheet(string path, TestVenue room)
    {
        string LinkOf(int line) => new Uri(room.Simulation.Lines[line].Link).Authority;
        string[][] rows =
        [
            ["Projector inventory"],
            ["Projector name", "Make", "Model", "IP Address", "Location", "Bought"],
            ["Dôme <left>", "Panasonic", "PT-RZ570", LinkOf(0), "Main dome", "2019"],
            ["Foyer", "Acme", "X200", LinkOf(1), "Foyer", "2021"],
        ];
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Sheet1").Cell(1, 1).InsertData(rows);
        workbook.SaveAs(path);
    }

    /// <summary>Each page of the path is looked at in the state in which it is left.</summary>
    private static async Task InspectAsync(IPage page, string name)
    {
        await page.SaveScreenshotAsync($"first-run-{name}");
        await page.AssertAccessibleAsync();
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), name);
    }

    private static async Task NameVenueAsync(IPage page)
    {
        await page.Field("Name of the venue").FillAsync("Sternwarte: Köln");
        await page.Field("Time zone").FillAsync("Europe/Berln");
        await page.ShowsAsync("#venue-name .problems", "Did you mean 'Europe/Berlin'");
        await page.Field("Time zone").FillAsync("Europe/Berlin");
        await page.Button("Save the name").ClickAsync();
        await page.ShowsAsync(".brand", "Sternwarte: Köln");
        await InspectAsync(page, "1-name");
    }

    private static async Task ImportAsync(IPage page, string sheet)
    {
        await page.Link("Import a spreadsheet").ClickAsync();
        await page.Field("Spreadsheet").SetInputFilesAsync(sheet);
        await page.ShowsAsync("#left-out", "Bought");
        await page.ShowsAsync("#preview", "pjlink");
        await InspectAsync(page, "2-import");
        await page.Button("Import").ClickAsync();
        await page.ShowsAsync("#devices", "Dôme <left>");
        await InspectAsync(page, "3-devices");
        await page.Link("Go on with the set-up").ClickAsync();
        await page.ShowsAsync("#step-devices", "2 of 2 devices answering");
        await InspectAsync(page, "4-steps");
    }

    private static async Task MakeAndRecallSceneAsync(IPage page)
    {
        await page.Link("New scene").ClickAsync();
        await page.Field("Name").FillAsync("show");
        await page.Field("Power").SelectOptionAsync("on");
        await page.Field("Shutter").SelectOptionAsync("closed");
        await page.Button("Preview").ClickAsync();
        await page.ShowsAsync("#preview", "shutter");
        await InspectAsync(page, "5-scene");
        await page.Button("Save").ClickAsync();
        await page.Locator("[data-scene=show] .recall").ClickAsync();
        await page.ShowsAsync("#latest", "2 of 2 there");
        await InspectAsync(page, "6-recall");
        await page.Button("Close").ClickAsync();
    }

    private static async Task SetOpeningHoursAsync(IPage page)
    {
        // The closing time has just passed, and is not made up.
        var now = TimeZoneInfo.ConvertTimeBySystemTimeZoneId(DateTime.UtcNow, "Europe/Berlin");
        await page.Link("Schedule").ClickAsync();
        await page.Link("Opening hours").ClickAsync();
        await page.Field("Monday").UncheckAsync();
        await page.Field("Opens at").FillAsync("8:30am");
        await page.Field("Closes at").FillAsync("6:00");
        await page.ShowsAsync("#hours .problems", "It would close before it opens");
        await page.Field("Closes at").FillAsync(FormattableString.Invariant($"{now.AddMinutes(-5):HH:mm}"));
        await page.Button("Save the hours").ClickAsync();
        await page.ShowsAsync("#hours [role=status]", "Saved");
        await InspectAsync(page, "7-hours");
        await page.Link("See the week").ClickAsync();
        await page.ShowsAsync("[data-job=opening]", "Tuesday to Sunday at 08:30");
        await InspectAsync(page, "8-week");
    }

    /// <returns>The link in the QR code.</returns>
    private static async Task<string> MakeTabletTokenAsync(IPage page)
    {
        await page.Link("Set-up").ClickAsync();
        await page.Link("Sign a tablet in").ClickAsync();
        await page.Field("This machine's address").SelectOptionAsync("other");
        await page.Field("IP address").FillAsync("127.0.0.2");
        await page.Button("Let tablets connect").ClickAsync();
        await page.ShowsAsync("#tablets", "Tablets can connect");
        await page.Field("Who or what uses it").FillAsync("Front desk");
        await page.Field("closed").CheckAsync();
        await page.Button("Make the token").ClickAsync();
        var link = await page.ScanQrCodeAsync();
        await InspectAsync(page, "9-access");
        return link;
    }

    private async Task SetUpAsync(int width)
    {
        await using var room = new TestVenue().AddDevice("dome", Models.Rz570).AddDevice("foyer", Models.PjLink);
        var sheet = room.Folder["inventory.xlsx"];
        var folder = room.Folder["new venue"];
        WriteSheet(sheet, room);
        await using var program = new ServerProcess("setup", folder, "--urls", "http://127.0.0.1:0");
        var page = await browser.OpenAsync(await program.WaitForUrlAsync(), width);

        await NameVenueAsync(page);
        await ImportAsync(page, sheet);
        Assert.Empty(room.GetWrites("foyer"));
        await MakeAndRecallSceneAsync(page);
        Assert.Equal("closed", room["dome"].GetPanelValue("shutter"));
        await SetOpeningHoursAsync(page);
        var tablet = await browser.OpenAsync(await MakeTabletTokenAsync(page), TabletWidth);
        await tablet.ShowsAsync(".panel", "closed");
        Assert.Equal(["%1AVMT 31"], room.GetWrites("foyer"));
        await tablet.Locator("[data-scene=closed] button").ClickAsync();
        await tablet.ShowsAsync("[data-scene=closed]", "Done: 2 of 2 devices");
        await InspectAsync(tablet, "10-tablet");

        Assert.Equal("off", room["foyer"].GetPanelValue("power"));
        Assert.Equal(0, (await TestVenue.RunCliAsync("check", "--venue", folder)).ExitCode);
    }
}
