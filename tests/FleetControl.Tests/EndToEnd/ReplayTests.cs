using FleetControl.Domain;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;

namespace FleetControl.Tests.EndToEnd;

/// <summary>The desired state outlasts the loss of a device, a link or the server.</summary>
public sealed class ReplayTests
{
    private const string Settings = "power=on input=rgb1 shutter=open keystone=-12 brightness=0";

    [Fact]
    public Task A_device_that_was_unplugged_and_reset_gets_only_the_difference() =>
        AssertResetDeviceGetsOnlyTheDifferenceAsync(onSerialPort: false);

    [UnixFact]
    public Task A_device_that_was_reset_while_its_serial_adapter_was_pulled_gets_only_the_difference() =>
        AssertResetDeviceGetsOnlyTheDifferenceAsync(onSerialPort: true);

    [Fact]
    public async Task A_device_that_was_reset_while_the_server_was_killed_gets_only_the_difference()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartProcessAsync();
        await venue.SetAsync("unit", Settings);
        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        await venue.StopAsync();
        venue["unit"].FactoryReset();
        venue["unit"].ClearReceivedCommands();

        await venue.StartProcessAsync();
        await venue.Simulation.ClearFaultsAsync("unit");
        await venue.WaitUntilAppliedAsync("unit");
        await venue.WaitForPollsAsync("unit");

        Assert.Equal(["PON", "OKS:115"], venue.GetWrites("unit"));
    }

    [Fact]
    public async Task A_change_acknowledged_just_before_a_kill_is_applied_but_an_action_is_not_replayed()
    {
        await using var venue = new TestVenue("gap: 0, timeout: 10m").AddDevice("unit", Models.F300);
        venue["unit"].InjectFault(Fault.Silent);
        await venue.StartProcessAsync();
        var action = await venue.PostAsync("devices/unit/actions/auto-setup");
        var change = await venue.SetAsync("unit", "brightness=9", wait: 0);
        await venue.StopAsync();
        venue["unit"].ClearFault(Fault.Silent);

        await venue.StartAsync();

        var endedChange = await venue.WaitForRunAsync(change.Id);
        Assert.Equal(RunState.Done, endedChange.State);
        var endedAction = await venue.WaitForRunAsync(action.Id);
        Assert.Contains("is not sent again", endedAction.Devices[0].Reason, StringComparison.Ordinal);
        await venue.WaitForPollsAsync("unit");
        Assert.Equal(["VBR:009"], venue.GetWrites("unit"));
    }

    [Fact]
    public async Task The_journal_stays_bounded_and_still_holds_the_newest_desired_values_and_the_hold()
    {
        await using var venue = await new TestVenue()
            .AddDevice("unit", Models.D4000)
            .AddDevice("other", Models.D4000)
            .StartAsync();
        await venue.PostAsync("hold?select=other&wait=60");
        Assert.NotEqual(0, await venue.CountJournalRowsAsync("ledger"));
        for (var value = 1; value <= 120; value++)
        {
            await venue.SetAsync("unit", $"keystone={value}", wait: 0);
        }

        await Eventually.True(async () => await venue.CountJournalRowsAsync("ledger") < 50);
        await Eventually.True(async () => await venue.CountJournalRowsAsync("device/other") == 1);
        await venue.StopAsync();
        await venue.StartAsync();

        var unit = await venue.GetDeviceAsync("unit");
        Assert.Equal(Value.Of(120), unit.Desired["keystone"]);
        var other = await venue.GetDeviceAsync("other");
        Assert.True(other.Held);
        var nextRun = await venue.SetAsync("unit", "keystone=0");
        Assert.Equal("122", nextRun.Id);
    }

    [Fact]
    public async Task A_second_server_on_the_same_data_folder_is_refused()
    {
        await using var venue = await new TestVenue().AddDevice("unit", Models.D4000).StartAsync();

        await using var second = new ServerProcess(
            "serve",
            "--venue",
            venue.Folder.Path,
            "--data",
            venue.Folder["data"],
            "--urls",
            "http://127.0.0.1:0"
        );

        Assert.Equal(2, await second.WaitForExitAsync());
        Assert.Contains(
            "Another FleetControl server is already using the data folder",
            second.Output,
            StringComparison.Ordinal
        );
    }

    private static async Task AssertResetDeviceGetsOnlyTheDifferenceAsync(bool onSerialPort)
    {
        await using var venue = await new TestVenue()
            .AddDevice("unit", Models.D4000, onSerialPort: onSerialPort)
            .StartAsync();
        await venue.SetAsync("unit", Settings);
        await venue.Simulation.InjectFaultAsync("unit", Fault.Unplug);
        await venue.WaitForDeviceAsync("unit", device => !device.Online);
        venue["unit"].FactoryReset();
        venue["unit"].ClearReceivedCommands();

        await venue.Simulation.ClearFaultsAsync("unit");
        await venue.WaitUntilAppliedAsync("unit");
        await venue.WaitForPollsAsync("unit");

        Assert.Equal(["PON", "OKS:115"], venue.GetWrites("unit"));
    }
}
