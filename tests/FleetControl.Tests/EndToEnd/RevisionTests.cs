using System.Net;
using System.Net.Http.Json;
using System.Text;
using FleetControl.Application.Revisions;
using FleetControl.Contracts;
using FleetControl.Storage;

namespace FleetControl.Tests.EndToEnd;

public sealed class RevisionTests
{
    private const string Password = "s3cret-lamp";
    private const string Scenes = "# Für die Bühne\r\nshow:\r\n  targets: [ { select: all, set: { power: on } } ]\r\n";

    private static readonly object DarkScene = new
    {
        targets = new[] { new { select = "all", set = new { shutter = "closed" } } },
    };

    [Fact]
    public async Task Each_kind_of_edit_is_kept_and_one_is_put_back_exactly_over_broken_files()
    {
        await using var venue = new TestVenue().AddDevice("left", Models.PjLink, password: Password);
        venue.Folder.WithFile("scenes.yaml", Encoding.Latin1.GetBytes(Scenes));
        var devices = File.ReadAllBytes(venue.Folder["devices.csv"]);
        await venue.StartAsync();

        (await venue.Http.PutAsJsonAsync("api/v1/scenes/dark", DarkScene)).EnsureSuccessStatusCode();
        await venue.WaitForDeviceAsync("left", device => device.Online);
        Assert.Equal(0, (await venue.RunCommandAsync("capture look")).ExitCode);
        var captured = Encoding.Latin1.GetString(File.ReadAllBytes(venue.Folder["scenes.yaml"]));
        Assert.StartsWith(Scenes, captured, StringComparison.Ordinal);
        Assert.Contains("\r\nlook:\r\n", captured, StringComparison.Ordinal);
        venue.ReplaceInFile("devices.csv", Password, "other-s3cret");
        await Eventually.True(async () => (await ListAsync(venue)).Count == 4);

        var revisions = await ListAsync(venue);
        Assert.Equal(
            [
                "edit devices.csv",
                "capture all as the scene look",
                "save the scene dark",
                "the files as they were found",
            ],
            revisions.Select(revision => revision.Title)
        );
        Assert.Equal(["hand", "fleetctl", "api", "hand"], revisions.Select(revision => revision.By));
        var changes = await venue.GetAsync<ComparisonDto>("revisions/4/changes");
        Assert.Equal(["removed", "added"], Assert.Single(changes.Files).Lines.Select(line => line.Change));

        // The password has slipped into the column of the name.
        venue.Folder.WithFile("devices.csv", $"id,model,link,name\nleft,pjlink,,{Password}");
        venue.Folder.WithFile("jobs.yaml", "broken: [");
        foreach (var path in new[] { "1/changes", "4/changes", "1/changes?against=now" })
        {
            var body = await venue.Http.GetStringAsync($"api/v1/revisions/{path}");
            Assert.DoesNotContain("s3cret", body, StringComparison.Ordinal);
        }

        (await venue.Http.PostAsync("api/v1/revisions/1/put-back", null)).EnsureSuccessStatusCode();

        Assert.Equal(Encoding.Latin1.GetBytes(Scenes), File.ReadAllBytes(venue.Folder["scenes.yaml"]));
        Assert.Equal(devices, File.ReadAllBytes(venue.Folder["devices.csv"]));
        Assert.False(File.Exists(venue.Folder["jobs.yaml"]));
        Assert.Null(venue.Server.Venue.FindScene("dark"));
        Assert.Equal("put back revision 1", (await ListAsync(venue))[0].Title);
        var setAside = Assert.Single(Directory.GetDirectories(venue.Folder["data/set-aside"]));
        Assert.Equal("broken: [", File.ReadAllText(Path.Combine(setAside, "jobs.yaml")));
        var missing = await venue.Http.PostAsync("api/v1/revisions/99/put-back", null);
        Assert.Equal(HttpStatusCode.NotFound, missing.StatusCode);

        await venue.StopAsync();
        foreach (var file in Directory.GetFiles(venue.Folder["data"], "fleet.db*"))
        {
            Assert.DoesNotContain(
                "s3cret",
                Encoding.Latin1.GetString(File.ReadAllBytes(file)),
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public async Task Without_the_key_a_revision_comes_back_with_the_present_passwords_and_only_for_an_admin()
    {
        await using var venue = new TestVenue { RequiresTokens = true }.AddDevice(
            "left",
            Models.PjLink,
            password: Password
        );
        venue.Folder.WithFile("scenes.yaml", Scenes);
        var admin = await venue.CreateTokenAsync("admin");
        var operatorToken = await venue.CreateTokenAsync("operator");
        await StartAndWaitForRevisionsAsync(count: 1);
        await venue.StopAsync();
        File.Delete(venue.Folder[$"data/{RevisionKeys.FileName}"]);
        venue.ReplaceInFile("devices.csv", "left", "right").ReplaceInFile("scenes.yaml", "show", "other");
        await StartAndWaitForRevisionsAsync(count: 2);

        Assert.Equal([true, false], (await ListAsync(venue)).Select(revision => revision.Exact));
        var changes = await venue.GetAsync<ComparisonDto>("revisions/2/changes");
        Assert.Equal(["devices.csv", "scenes.yaml"], changes.Files.Select(file => file.Name));
        (await venue.Http.PostAsync("api/v1/revisions/1/put-back", null)).EnsureSuccessStatusCode();

        var device = Assert.Single(venue.Server.Venue.Fleet.Devices);
        Assert.Equal("left", device.Id);
        Assert.Equal(Password, device.Password?.GetPlainText());
        Assert.NotNull(venue.Server.Venue.FindScene("show"));
        Assert.Equal("the-admin", (await ListAsync(venue))[0].By);
        venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", operatorToken);
        Assert.Equal(HttpStatusCode.Forbidden, (await venue.Http.GetAsync("api/v1/revisions/1/changes")).StatusCode);

        async Task StartAndWaitForRevisionsAsync(int count)
        {
            await venue.StartAsync();
            venue.Http.DefaultRequestHeaders.Authorization = new("Bearer", admin);
            await Eventually.True(async () => (await ListAsync(venue)).Count == count);
        }
    }

    [Theory]
    [InlineData(5, 1000, 5)]
    [InlineData(100, 45, 4)]
    [InlineData(100, 1, RevisionArchive.MinRevisions)]
    public async Task The_archive_keeps_the_latest_within_its_limits(int maxRevisions, int maxBytes, int kept)
    {
        using var folder = new VenueFolder();
        using var database = SqliteDatabase.Open(folder["data"]);
        var archive = new RevisionArchive(database) { MaxRevisions = maxRevisions, MaxBytes = maxBytes };
        var revision = new Revision(Number: 8, DateTimeOffset.UnixEpoch, "hand", "edit", "key", "digest");

        foreach (var number in Enumerable.Range(1, 8))
        {
            Assert.True(await archive.TryAddAsync(revision with { Number = number }, new("ten bytes.", null)));
        }

        Assert.False(await archive.TryAddAsync(revision, new("another", null)));
        var numbers = (await archive.ListAsync()).Select(stored => (int)stored.Number);
        Assert.Equal(Enumerable.Range(9 - kept, kept).Reverse(), numbers);
    }

    /// <summary>The fixture and its key are never regenerated.</summary>
    [Fact]
    public async Task The_third_format_opens_with_its_revisions()
    {
        var fixture = Path.Combine(Programs.RepositoryFolder, "tests/Fixtures/format-3.db");
        await using var venue = new TestVenue().AddDevice("left", Models.PjLink);
        venue.Folder.WithFile("data/fleet.db", File.ReadAllBytes(fixture));
        venue.Folder.WithFile($"data/{RevisionKeys.FileName}", "The key of the fixture of the third format.");
        await venue.StartAsync();

        var changes = await venue.GetAsync<ComparisonDto>("revisions/2/changes");

        Assert.True(changes.Exact);
        var lines = Assert.Single(changes.Files).Lines;
        Assert.Contains(new ComparedLineDto("same", "# Für die Bühne"), lines);
        Assert.Contains(new ComparedLineDto("added", "dark:"), lines);
        Assert.Contains(await ListAsync(venue), revision => revision is { Number: 2, Title: "save the scene dark" });
    }

    private static Task<List<RevisionDto>> ListAsync(TestVenue venue) => venue.GetAsync<List<RevisionDto>>("revisions");
}
