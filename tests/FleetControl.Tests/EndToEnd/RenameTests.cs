using FleetControl.Domain.Fleets;
using FleetControl.Storage;
using FleetControl.Storage.Postgres;

namespace FleetControl.Tests.EndToEnd;

/// <summary>What is stored of a device follows it to a new id.</summary>
public sealed class RenameTests
{
    [Fact]
    public async Task A_device_keeps_its_state_through_two_renames_and_a_newcomer_with_its_old_id_has_none()
    {
        await using var venue = await new TestVenue().AddDevice("first", Models.D4000).StartAsync();
        await venue.SetAsync("first", "keystone=7");
        await venue.PostAsync("hold?select=first&wait=60");

        venue.ReplaceInFile("devices.csv", "first,", "second,");
        await Eventually.True(async () => await venue.GetDevicesAsync() is [{ Id: "second", Held: true }]);
        await venue.StopAsync();
        venue.ReplaceInFile("devices.csv", "second,", "third,");
        await File.AppendAllTextAsync(venue.Folder["devices.csv"], $"\nfirst,{Models.D4000},tcp://127.0.0.1:1");
        await venue.StartAsync();

        var renamed = await venue.GetDeviceAsync("third");
        Assert.True(renamed.Held);
        Assert.Equal("7", renamed.Desired["keystone"].Text);
        var history = await venue.GetHistoryAsync("third");
        Assert.Equal(2, history.Count(entry => entry.Kind == DeviceRegistryStore.RenamedKind));
        var newcomer = await venue.GetDeviceAsync("first");
        Assert.False(newcomer.Held);
        Assert.Empty(newcomer.Desired);
        Assert.Equal(2, history.Count(entry => entry.Kind == "run"));
        Assert.DoesNotContain(await venue.GetHistoryAsync("first"), entry => entry.Kind == "run");
    }

    [NeedsFact(PostgresServer.RequiredProgram)]
    public async Task Nodes_that_see_a_rename_at_once_agree_on_the_key_and_write_one_line()
    {
        await using var postgres = await new PostgresServer().StartAsync();
        var address = PostgresAddress.Parse(postgres.ConnectionString);
        using var database = await PostgresDatabase.OpenAsync(address, Assert.Fail, CancellationToken.None);
        await RegisterAsync("old");

        var fleets = await Task.WhenAll(Enumerable.Repeat("new", 5).Select(RegisterAsync));

        Assert.All(fleets, fleet => Assert.Equal("old", fleet.StorageKeyOf("new")));
        Assert.Single(await database.QueryAsync(new Statement("SELECT 1 FROM device_events"), _ => 1));

        Task<Fleet> RegisterAsync(string id)
        {
            var device = new DeviceSpec(id, Models.GetProfile(Models.D4000), new LinkAddress.Serial("COM1", 9600));
            return new DeviceRegistryStore(database, TimeProvider.System).RegisterAsync(new Fleet([device]));
        }
    }
}
