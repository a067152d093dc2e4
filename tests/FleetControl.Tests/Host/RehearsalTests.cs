using System.Text.Json;
using FleetControl.Host.Rehearsing;
using FleetControl.Host.Serving;

namespace FleetControl.Tests.Host;

/// <summary>'fleetctl demo', 'fleetctl simulate' and the copy of a venue that they serve.</summary>
public sealed class RehearsalTests
{
    [Fact]
    public async Task The_demo_brings_up_300_devices_and_names_the_few_that_do_not_get_there()
    {
        var demo = await TestVenue.RunCliAsync("demo", "--once", "--json", "--urls", "http://127.0.0.1:0");

        var devices = JsonElement
            .Parse(demo.Out)
            .GetProperty("devices")
            .EnumerateArray()
            .Select(device => $"{device.GetProperty("id")} {device.GetProperty("state")}")
            .ToList();
        var notApplied = devices.Where(device => !device.EndsWith(" applied", StringComparison.Ordinal));
        Assert.Equal(300, devices.Count);
        Assert.Equal(
            ["classroom-08 offline", "dome-17 offline", "gallery-042 blocked", "stage-03 rejected"],
            notApplied.Order(StringComparer.Ordinal)
        );
    }

    [UnixFact]
    public async Task A_real_venue_is_rehearsed_on_a_copy_with_faults_on_demand()
    {
        using var venue = new VenueFolder(
            "id,model,link\n"
                + "hall,panasonic-pt-d4000,serial:///dev/ttyUSB7\n"
                + "foyer,panasonic-pt-f300,tcp://foyer.example:4001"
        );
        using var copy = new ScratchFolder();
        await using var simulator = new ServerProcess("simulate", "--venue", venue.Path, "--out", copy.Path);
        await simulator.WriteInputLineAsync("unplug foyer");
        await Eventually.True(() => simulator.Output.Contains("foyer: unplug", StringComparison.Ordinal));

        await using var server = await Server.StartAsync(
            new ServerOptions(copy.Path, Path.Combine(copy.Path, "data"), "http://127.0.0.1:0"),
            CancellationToken.None
        );
        var result = await TestVenue.RunCliAsync("set", "all", "power=off", "--server", server.Url);

        Assert.Contains("1 of 2 devices got there", result.Out, StringComparison.Ordinal);
        Assert.Matches("foyer +offline", result.Out);
        Assert.Contains("foyer.example", File.ReadAllText(venue["devices.csv"]), StringComparison.Ordinal);

        venue.WithFile("scenes.yaml", "interval: { targets: [ { select: hall, set: { power: off } } ] }");
        await Eventually.True(async () =>
            (await TestVenue.RunCliAsync("recall", "interval", "--server", server.Url)).ExitCode == 0
        );
    }

    [Fact]
    public async Task An_edit_of_the_copy_is_kept_after_a_crash_and_at_the_end()
    {
        using var venue = new VenueFolder().WithFile("scenes.yaml", "# mine").WithFile("jobs.yaml", "# to be removed");
        using var scratch = new ScratchFolder();
        new RehearsalCopy(venue.Path, scratch.Path, TextWriter.Null).Create();
        File.WriteAllText(Path.Combine(scratch.Path, "scenes.yaml"), "# captured");
        File.Delete(venue["jobs.yaml"]);

        var notes = new StringWriter();
        var copy = new RehearsalCopy(venue.Path, scratch.Path, notes);
        copy.Create();
        File.WriteAllText(Path.Combine(scratch.Path, "venue.yaml"), "# tried out");
        await copy.MirrorEditsAsync(new CancellationToken(canceled: true));

        Assert.Equal(["# captured", "# tried out"], ReadAll(venue.Path, "*.rehearsed-*"));
        Assert.Equal(["# mine", "# tried out"], ReadAll(scratch.Path, "*.yaml"));
        Assert.Equal("# mine", File.ReadAllText(venue["scenes.yaml"]));
        Assert.Contains(venue["scenes.yaml.rehearsed-"], notes.ToString(), StringComparison.Ordinal);
    }

    private static IEnumerable<string> ReadAll(string folder, string pattern) =>
        Directory.GetFiles(folder, pattern).Select(File.ReadAllText).Order(StringComparer.Ordinal);
}
