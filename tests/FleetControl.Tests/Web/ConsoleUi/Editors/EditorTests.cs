using FleetControl.Tests.Support;
using Microsoft.Playwright;

namespace FleetControl.Tests.Web.ConsoleUi.Editors;

[Collection(nameof(SharedBrowser))]
public sealed class EditorTests(Browser browser)
{
    private const string Markup = "<b>Tom & \"Jerry\": #1";

    [NeedsFact("chromium")]
    public async Task A_scene_is_checked_while_it_is_typed_and_a_second_editor_gets_a_conflict()
    {
        const string Scenes = """
            # Tour
            show:
              targets:
                - select: all   # both makes
                  set: { power: on }

            """;
        await using var venue = new TestVenue()
            .AddDevice("a", Models.PjLink)
            .AddDevice("b", Models.D4000, groups: "dome");
        venue.Folder.WithFile("scenes.yaml", Scenes);
        await venue.StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/scenes");
        var other = await browser.OpenAsync($"{venue.Url}/scenes/edit?name=show");
        await other.Field("Description").FillAsync("Mine");

        await page.Link("Edit show").ClickAsync();
        await page.Field("Description").FillAsync(Markup);
        await page.Button("Other settings for some devices").ClickAsync();
        var second = page.Locator(".target").Nth(1);
        await second.GetByRole(AriaRole.Combobox, new() { Name = "Devices" }).SelectOptionAsync("dome");
        await second.GetByLabel("Another setting").SelectOptionAsync("keystone");
        await second.GetByLabel("Keystone").FillAsync("9999");
        await page.ShowsAsync(".problems", "keystone cannot be '9999'");
        await second.GetByLabel("Keystone").FillAsync("-12");
        await Assertions.Expect(page.Locator(".problems")).ToBeEmptyAsync();
        await page.Button("Preview").ClickAsync();
        await page.ShowsAsync("#preview", "keystone");
        await page.SaveScreenshotAsync("scene-editor");
        await page.AssertAccessibleAsync();
        await page.Button("Save").ClickAsync();
        await page.ShowsAsync("[data-scene=show]", Markup);

        await other.Button("Save").ClickAsync();
        await other.ShowsAsync(".problems", "Someone else has changed the scene 'show'");
        await Assertions.Expect(other.Field("Description")).ToHaveValueAsync("Mine");
        const string Added = """
                - select: dome
                  set: { keystone: -12 }
              description: '<b>Tom & "Jerry": #1'

            """;
        Assert.Equal(Scenes + Added, await File.ReadAllTextAsync(venue.Folder["scenes.yaml"]));
        Assert.Empty(venue.GetWrites("b"));
    }

    [NeedsFact("chromium")]
    public async Task A_job_closed_days_circuits_and_receivers_are_edited()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/schedule");

        await page.Link("New job").ClickAsync();
        await page.Field("Name").FillAsync("Late tour");
        await page.Field("Times").FillAsync("8:30pm, 22:00");
        await page.ShowsAsync("#schedule-words", "20:30");
        await page.Field("Monday").UncheckAsync();
        await page.Button("Add a step").ClickAsync();
        await page.Field("Step 2").SelectOptionAsync("wait");
        await page.Field("How long").FillAsync("20m");
        await page.Button("Add a step").ClickAsync();
        await page.Field("Step 3").SelectOptionAsync("set");
        await page.Field("Shutter").SelectOptionAsync("closed");
        await page.ShowsAsync("#schedule-words", "Tuesday to Sunday at 20:30");
        await page.SaveScreenshotAsync("job-editor");
        await page.AssertAccessibleAsync();
        await page.Button("Save").ClickAsync();
        await page.ShowsAsync("[data-job='Late tour']", "Tuesday to Sunday");

        await page.Link("Opening hours").ClickAsync();
        await page.Button("Add a closed day").ClickAsync();
        await page.Field("Day or days").FillAsync("Dec 25");
        await page.Field("Occasion").FillAsync(Markup);
        await page.Button("Save the closed days").ClickAsync();
        await page.ShowsAsync("#closed-days [role=status]", "Saved");

        await page.GotoAsync($"{venue.Url}/setup/venue");
        await page.Button("Add a circuit").ClickAsync();
        await page.Field("Circuit").FillAsync("north");
        await page.Button("Save the circuits").ClickAsync();
        await page.ShowsAsync("#circuits [role=status]", "Saved");
        await page.Button("Add a webhook").ClickAsync();
        await page.Field("Webhook address").FillAsync("http://127.0.0.1:9/hook/t0ken");
        await page.Button("Save the receivers").ClickAsync();
        await Assertions.Expect(page.Field("Webhook address")).ToHaveValueAsync("127.0.0.1 (saved, and not shown)");
        await page.SaveScreenshotAsync("venue-settings");
        await page.AssertAccessibleAsync();

        var saved = venue.Folder.ReadVenue();
        string[] steps = ["recall show", "wait 20 min", "set all shutter=closed"];
        Assert.Equal(steps, saved.Jobs.Single().Plan.Steps.Select(step => step.Title));
        Assert.Equal(Markup, saved.Jobs.Single().Schedule.Closed.Single().Name);
        Assert.Equal(["north"], saved.Circuits.Keys);
        Assert.Single(saved.Receivers);
        Assert.DoesNotContain("t0ken", await page.ContentAsync());
    }

    [NeedsFact("chromium")]
    public async Task A_rehearsal_is_marked_follows_the_scenes_and_reaches_no_real_device()
    {
        await using var venue = await ConsoleVenue.Create().StartAsync();
        var page = await browser.OpenAsync($"{venue.Url}/scenes");

        await page.Button("Rehearse").ClickAsync();
        var url = await page.Link("Open the rehearsal").GetAttributeAsync("href");
        var rehearsal = await browser.OpenAsync(url!);
        await File.AppendAllTextAsync(
            venue.Folder["scenes.yaml"],
            "\nstart: { targets: { select: all, set: { power: on } } }"
        );
        await rehearsal.Locator("[data-scene=start] .recall").ClickAsync();
        await rehearsal.ShowsAsync("#latest", "4 of 4");
        await rehearsal.Locator("[data-scene=blackout] .recall").ClickAsync();
        await rehearsal.ShowsAsync("[data-scene=blackout]", "matches");
        await rehearsal.SaveScreenshotAsync("rehearsal");

        await Assertions.Expect(rehearsal.Link("New scene")).ToHaveCountAsync(0);
        foreach (var name in new[] { "Fleet", "Schedule", "Alerts", "Activity" })
        {
            await rehearsal.Link(name).ClickAsync();
            await rehearsal.ShowsAsync("main h1", name);
            await rehearsal.ShowsAsync("#rehearsal", "Every device here is simulated");
        }

        Assert.Empty(venue.GetWrites("a"));
        await page.Button("End the rehearsal").ClickAsync();
        await Assertions.Expect(rehearsal.Locator("#lost")).ToBeVisibleAsync();
        await Assertions.Expect(page.Locator("#rehearsal")).ToHaveCountAsync(0);
    }
}
