using System.IO.Compression;
using System.Net;
using System.Text;
using FleetControl.Domain.Text;
using FleetControl.Domain.Venues;
using FleetControl.Host.Rehearsing;
using FleetControl.Venues;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The backup that is downloaded holds no secret, and a restore keeps those that the venue has.</summary>
public sealed class BackupDownloadTests : IDisposable
{
    private const string Settings = """
        name: Test # the old password was hush0
        timezone: UTC
        alerts:
          webhooks: [ "http://127.0.0.1:9/hush1" ]
          email: { host: 127.0.0.1, port: 9, from: a@example.org, to: b@example.org, user: av, password: hush2 }
        """;

    private readonly ScratchFolder _scratch = new();

    private string ZipPath => Path.Combine(_scratch.Path, "backup.zip");

    [Fact]
    public async Task It_holds_no_secret_and_is_restored_over_its_venue_or_into_a_new_folder()
    {
        await using var venue = new TestVenue()
            .AddDevice("a", Models.PjLink, groups: "=1+1", password: "hush3")
            .AddDevice("b", Models.PjLink, password: "hush4");
        venue.Folder.WithFile("venue.yaml", Settings);
        venue.Folder.WithFile("notes.yaml", "router: hush5");
        venue.Folder.WithFile("data/appsettings.json", """{"Password": "hush6"}""");
        await venue.CreateTokenAsync("viewer");
        await venue.StartAsync();
        await venue.SetAsync("a", "input=32");
        await File.WriteAllBytesAsync(ZipPath, await venue.Http.GetByteArrayAsync("api/v1/backup"));
        await venue.StopAsync();

        var unpacked = Path.Combine(_scratch.Path, "unpacked");
        await ZipFile.ExtractToDirectoryAsync(ZipPath, unpacked);
        Assert.All(Directory.GetFiles(unpacked, "*", SearchOption.AllDirectories), path =>
            Assert.DoesNotContain("hush", File.ReadAllText(path, Encoding.Latin1), StringComparison.Ordinal)
        );

        Assert.Contains(",'=1+1", File.ReadAllText(Path.Combine(unpacked, "devices.csv")), StringComparison.Ordinal);

        var unchanged = await TestVenue.RunCliAsync("restore", ZipPath, "--venue", venue.Folder.Path);
        Assert.Contains("holds no passwords", unchanged.Out, StringComparison.Ordinal);
        Assert.Equal(Settings, File.ReadAllText(venue.Folder["venue.yaml"]));

        venue.ReplaceInFile("venue.yaml", "name: Test", "name: Later");
        venue.ReplaceInFile("devices.csv", "\na,", "\nrenamed,").ReplaceInFile("devices.csv", ",hush4", "eve,hush4");
        await TestVenue.RunCliAsync("restore", unpacked, "--venue", venue.Folder.Path);
        var restored = VenueReader.Read(venue.Folder.Path, new Problems())!;
        Assert.Equal("Test", restored.Name);
        Assert.Equal("hush3", restored.Fleet.Find("a")!.Password?.GetPlainText());
        Assert.Null(restored.Fleet.Find("b")!.Password);
        Assert.Equal("hush2", restored.Receivers.OfType<Receiver.Email>().Single().Password?.GetPlainText());
        Assert.Single(restored.Receivers.OfType<Receiver.Webhook>());

        var elsewhere = Path.Combine(_scratch.Path, "elsewhere");
        var fresh = await TestVenue.RunCliAsync("restore", ZipPath, "--venue", elsewhere);
        Assert.Equal("", fresh.Error);
        Assert.Equal(2, VenueReader.Read(elsewhere, new Problems())!.Fleet.Devices.Length);
        Assert.Contains("the-viewer", fresh.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task None_is_made_of_files_in_which_a_password_may_have_slipped()
    {
        await using var venue = await new TestVenue().AddDevice("a", Models.PjLink).StartAsync();
        venue.ReplaceInFile("venue.yaml", "name:", "pasword: hush\nname:");

        var response = await venue.Http.GetAsync("api/v1/backup");

        Assert.Equal(HttpStatusCode.Conflict, response.StatusCode);
        Assert.DoesNotContain("hush", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_download_that_was_cut_short_changes_nothing()
    {
        await File.WriteAllTextAsync(ZipPath, "PK");
        var target = Path.Combine(_scratch.Path, "venue");

        var result = await TestVenue.RunCliAsync("restore", ZipPath, "--venue", target);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("cannot be unpacked", result.Error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(target));
    }

    public void Dispose() => _scratch.Dispose();
}
