using Akka.Actor;
using FleetControl.Simulator;
using FleetControl.Storage;

namespace FleetControl.Tests.EndToEnd;

/// <summary>A failure of the journal stops a persistent actor, and must not stop the care of a device.</summary>
public sealed class JournalOutageTests
{
    private const string StorePath = "/user/devices/*/*/*";

    private const string RefuseDeviceEvents = """
        CREATE TRIGGER outage BEFORE INSERT ON journal WHEN NEW.persistence_id LIKE 'device/%'
        BEGIN SELECT RAISE(ABORT, 'disk full'); END
        """;

    [Fact]
    public async Task A_device_whose_write_failed_is_kept_at_its_desired_state_and_stores_it_afterwards()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.PjLink).StartAsync();
        var database = venue.GetService<Database>();
        await venue.WaitForDeviceAsync("unit", device => device.Online);
        var store = await venue.GetService<ActorSystem>().ActorSelection(StorePath).ResolveOne(Eventually.Timeout);

        // The ledger takes a change, the device fails to store it, and then the journal cannot even be read.
        await database.ExecuteAsync([
            new Statement(RefuseDeviceEvents),
            new Statement("DELETE FROM journal WHERE persistence_id = 'device/unit'"),
        ]);
        await venue.SetAsync("unit", "input=32");
        await store.WatchAsync().WaitAsync(Eventually.Timeout);
        await database.ExecuteAsync([new Statement("ALTER TABLE journal RENAME TO away")]);

        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        await venue.WaitForDeviceAsync("unit", device => !device.Online);
        venue["unit"].SetPanelValue("input", "31");
        await venue.Simulation.ClearFaultsAsync("unit");
        await Eventually.True(() => venue["unit"].GetPanelValue("input") == "32");

        await database.ExecuteAsync([
            new Statement("ALTER TABLE away RENAME TO journal"),
            new Statement("DROP TRIGGER outage"),
        ]);
        await Eventually.True(async () => await venue.CountJournalRowsAsync("device/unit") == 1);
    }
}
