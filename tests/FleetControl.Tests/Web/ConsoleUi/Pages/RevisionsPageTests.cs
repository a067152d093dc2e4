namespace FleetControl.Tests.Web.ConsoleUi.Pages;

[Collection(nameof(SharedBrowser))]
public sealed class RevisionsPageTests(Browser browser)
{
    [NeedsFact("chromium")]
    public async Task An_edit_is_compared_and_put_back()
    {
        const string Scenes = "# Evenings\nshow:\n  targets: [ { select: all, set: { power: on } } ]\n";
        await using var venue = new TestVenue().AddDevice("left", Models.PjLink, password: "hunter2");
        venue.Folder.WithFile("scenes.yaml", Scenes);
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/setup/revisions");

        venue
            .ReplaceInFile("scenes.yaml", "Evenings", "<b>Mornings</b>")
            .ReplaceInFile("devices.csv", "hunter2", "other");
        await page.ShowsAsync("[data-revision='2']", "scenes.yaml");
        await page.Locator("[data-revision='1']").GetByText("Put back…").ClickAsync();
        await page.ShowsAsync(".comparison:has-text('scenes.yaml') .line-added", "# <b>Mornings</b>");
        Assert.DoesNotContain("hunter2", await page.ContentAsync(), StringComparison.Ordinal);
        await page.Button("Put back revision 1").ClickAsync();

        await page.ShowsAsync(".revisions [role=status]", "Revision 1 is back");
        Assert.Equal(Scenes, File.ReadAllText(venue.Folder["scenes.yaml"]));
    }
}
