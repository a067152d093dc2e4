using FleetControl.Contracts;
using FleetControl.Domain;
using FleetControl.Domain.Runs;
using FleetControl.Simulator;
using FleetControl.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace FleetControl.Tests.EndToEnd;

public sealed class ReplayTests
{
    private const string Look = "power=on input=rgb1 shutter=open keystone=-12 brightness=0";

    [Fact]
    public Task A_device_that_was_unplugged_and_reset_gets_only_the_difference() =>
        UnplugAndResetAsync(onSerialPort: false);

    [UnixFact]
    public Task So_does_one_whose_serial_adapter_was_pulled() => UnplugAndResetAsync(onSerialPort: true);

    [Fact]
    public async Task So_it_does_when_the_server_was_killed_in_between()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartProcessAsync();
        await rig.SetAsync("unit", Look);
        await rig.Simulation.BreakAsync("unit", Fault.Unplug);
        await rig.StopAsync();
        rig["unit"].FactoryReset();
        rig["unit"].ClearReceived();

        await rig.StartProcessAsync();
        await rig.Simulation.MendAsync("unit");
        await rig.UntilAppliedAsync("unit");
        await rig.PollsAsync("unit");

        Assert.Equal(["PON", "OKS:115"], rig.Writes("unit"));
    }

    [Fact]
    public async Task A_change_acknowledged_just_before_a_kill_lands_and_its_run_ends_while_an_action_is_not_replayed()
    {
        await using var rig = new TestVenue("gap: 0, timeout: 10m").Add("unit", Models.F300);
        rig["unit"].Break(Fault.Silent);
        await rig.StartProcessAsync();
        var action = await rig.PostAsync("devices/unit/actions/auto-setup");
        var change = await rig.SetAsync("unit", "brightness=9", wait: 0);
        await rig.StopAsync();
        rig["unit"].Mend(Fault.Silent);

        await rig.StartAsync();

        Assert.Equal(RunState.Done, (await rig.GetAsync<RunDto>($"runs/{change.Id}?wait=60")).State);
        Assert.Contains(
            "is not sent again",
            (await rig.GetAsync<RunDto>($"runs/{action.Id}?wait=60")).Devices[0].Reason,
            StringComparison.Ordinal
        );
        await rig.PollsAsync("unit");
        Assert.Equal(["VBR:009"], rig.Writes("unit"));
    }

    [Fact]
    public async Task The_journal_stays_bounded_and_still_holds_the_newest_wishes_and_the_hold()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).Add("other", Models.D4000).StartAsync();
        await rig.PostAsync("hold?select=other&wait=60");
        for (var value = 1; value <= 120; value++)
        {
            await rig.SetAsync("unit", $"keystone={value}", wait: 0);
        }

        var database = rig.Server.Services.GetRequiredService<Database>();
        await Eventually.True(async () =>
            (
                await database.QueryAsync(new Statement("SELECT 1 FROM journal WHERE persistence_id = 'ledger'"), _ =>
                    1
                )
            ).Count < 50
        );
        await Eventually.True(async () =>
            (
                await database.QueryAsync(
                    new Statement("SELECT 1 FROM journal WHERE persistence_id = 'device/other'"),
                    _ => 1
                )
            ).Count == 1
        );
        await rig.StopAsync();
        await rig.StartAsync();

        Assert.Equal(Value.Of(120), (await rig.DeviceAsync("unit")).Desired["keystone"]);
        Assert.True((await rig.DeviceAsync("other")).Held);
        Assert.Equal("122", (await rig.SetAsync("unit", "keystone=0")).Id);
    }

    [Fact]
    public async Task A_second_server_on_the_same_data_folder_is_refused()
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000).StartAsync();

        await using var second = new ServerProcess(
            "serve",
            "--venue",
            rig.Folder.Path,
            "--data",
            rig.Folder["data"],
            "--urls",
            "http://127.0.0.1:0"
        );

        Assert.Equal(2, await second.ExitAsync());
        Assert.Contains(
            "Another FleetControl server is already using the data folder",
            second.Output,
            StringComparison.Ordinal
        );
    }

    private static async Task UnplugAndResetAsync(bool onSerialPort)
    {
        await using var rig = await new TestVenue().Add("unit", Models.D4000, onSerialPort: onSerialPort).StartAsync();
        await rig.SetAsync("unit", Look);
        await rig.Simulation.BreakAsync("unit", Fault.Unplug);
        await rig.UntilAsync("unit", device => !device.Online);
        rig["unit"].FactoryReset();
        rig["unit"].ClearReceived();

        await rig.Simulation.MendAsync("unit");
        await rig.UntilAppliedAsync("unit");
        await rig.PollsAsync("unit");

        Assert.Equal(["PON", "OKS:115"], rig.Writes("unit"));
    }
}
