using FleetControl.Contracts;

namespace FleetControl.Tests.Protocols.PlainText;

/// <summary>The profile that docs/devices/text.md prints, taken from that page and used as it says.</summary>
public sealed class WorkedExampleTests
{
    private const string ProfileFile = "profiles/lobby-display.yaml";

    private static readonly string Page = File.ReadAllText(
        Path.Combine(Programs.RepositoryFolder, "docs", "devices", "text.md")
    );

    [Fact]
    public async Task The_display_is_checked_verified_and_set()
    {
        using var display = new LobbyDisplay();
        await using var venue = new TestVenue();
        WriteExample(venue.Folder, display);
        AssertSucceeds(await TestVenue.RunCliAsync("check", "--venue", venue.Folder.Path));
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("lobby", device => device.Online);

        await TextAssert.UnderstandsEveryQueryAsync(venue, "lobby");
        Assert.Empty(display.Commands);

        AssertSucceeds(await venue.RunCommandAsync("set lobby power=on input=hdmi2 volume=35"));
        AssertSucceeds(await venue.RunCommandAsync("do lobby auto-setup"));
        await venue.WaitUntilAppliedAsync("lobby");
        Assert.Equal(["SET POWER ON", "SET INPUT 2", "SET VOLUME 035", "ADJUST"], display.Commands);
        await venue.WaitForDeviceAsync("lobby", device => Shows(device, "temperature", "41.5"));
    }

    [Fact]
    public async Task What_the_display_says_unasked_is_shown()
    {
        using var display = new LobbyDisplay(power: "ON");
        await using var venue = new TestVenue();
        WriteExample(venue.Folder, display);

        // No poll may come between the display's event and the look at its power.
        venue.Folder.WithFile("venue.yaml", "name: Test\npoll: 5m");
        await venue.StartAsync();
        await venue.WaitForDeviceAsync("lobby", device => Shows(device, "power", "on"));

        await display.AnnounceSleepAsync();

        await venue.WaitForDeviceAsync("lobby", device => Shows(device, "power", "off"));
    }

    [Fact]
    public async Task The_display_is_discovered_on_its_own_port_by_a_query_alone()
    {
        using var display = new LobbyDisplay();
        using var folder = new VenueFolder();
        WriteExample(folder, display);

        var port = $"{display.Port}";
        var found = await TestVenue.RunCliAsync("discover", "127.0.0.1", "--port", port, "--venue", folder.Path);

        Assert.Contains($"lobby-display,tcp://127.0.0.1:{port}", found.Out, StringComparison.Ordinal);
        Assert.Empty(display.Commands);
    }

    /// <summary>Only the address and the port differ from the page.</summary>
    private static void WriteExample(VenueFolder folder, LobbyDisplay display) =>
        folder
            .WithFile(ProfileFile, GetBlock("yaml").Replace("4660", $"{display.Port}", StringComparison.Ordinal))
            .WithFile("devices.csv", GetBlock("csv").Replace("192.0.2.40", "127.0.0.1", StringComparison.Ordinal));

    private static string GetBlock(string language) => Page.Split($"```{language}")[1].Split("```")[0].TrimStart();

    private static bool Shows(DeviceDto device, string name, string value) =>
        device.Observed.TryGetValue(name, out var shown) && shown.Text == value;

    private static void AssertSucceeds(CliResult result) =>
        Assert.True(result.ExitCode == 0, result.Out + result.Error);
}
