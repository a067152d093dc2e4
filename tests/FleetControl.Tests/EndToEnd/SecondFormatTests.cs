using FleetControl.Application;
using FleetControl.Domain.Planning;
using FleetControl.Storage;

namespace FleetControl.Tests.EndToEnd;

/// <summary>
/// The fixture has a drifted setting, a hold with a reason, a renamed device and a stored venue.
/// It is never regenerated.
/// </summary>
public sealed class SecondFormatTests
{
    private static readonly string Fixture = Path.Combine(Programs.RepositoryFolder, "tests/Fixtures/format-2.db");

    [Fact]
    public async Task The_second_format_opens_with_its_drift_its_hold_and_its_rename()
    {
        await using var venue = new TestVenue().AddDevice("left", Models.D4000).AddDevice("foyer", Models.F300);
        venue["left"].SetPanelValue("keystone", "3");
        venue.Folder.WithFile("data/fleet.db", File.ReadAllBytes(Fixture));

        await venue.StartAsync();

        await venue.WaitForDeviceAsync("left", device => device.Settings["keystone"].State == SettingState.Drifted);
        await venue.WaitForPollsAsync("left");
        Assert.Empty(venue.GetWrites("left"));
        var renamed = await venue.GetDeviceAsync("foyer");
        Assert.Equal("lamp change", renamed.Hold?.Reason);
        Assert.Equal("lobby", venue.Server.Venue.Fleet.StorageKeyOf("foyer"));
        Assert.Contains(await venue.GetHistoryAsync("foyer"), entry => entry.Kind == DeviceRegistryStore.RenamedKind);
    }

    [Fact]
    public async Task The_second_format_yields_its_stored_venue()
    {
        using var folder = new VenueFolder().WithFile("data/fleet.db", File.ReadAllBytes(Fixture));
        using var database = SqliteDatabase.Open(folder["data"]);

        var venue = await new LastGoodVenue(
            folder.Path,
            new VenueArchive(database, TimeProvider.System)
        ).RestoreAsync();

        Assert.Equal(["left", "foyer"], venue!.Fleet.Devices.Select(device => device.Id));
        Assert.NotNull(venue.FindScene("show"));
    }
}
